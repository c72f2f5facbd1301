# The docs' examples are tests. T narrows them to some pages: `make check-docs T='README regions'`.

.PHONY: check-docs update-docs reference
check-docs: all
	scripts/with-server python3 scripts/check_docs.py $(T)

# Rewrites the output blocks with what psql prints.
update-docs: all
	scripts/with-server python3 scripts/check_docs.py --update $(T)

reference: all
	scripts/with-server python3 scripts/check_docs.py --update reference
