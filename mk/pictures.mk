# Redraws the maps in docs/images.

.PHONY: pictures
pictures: all
	scripts/with-server sh -c "psql -Xq -c 'CREATE EXTENSION sqc' -f examples/load.sql \
	  && python3 -B examples/pictures.py docs/images"
