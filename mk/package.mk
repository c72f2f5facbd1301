# Releases, made from the last commit: an archive for PGXN, and a Debian package.

ARCHIVE = build/sqc-$(EXTVERSION).zip

.PHONY: dist deb check-packages
dist:
	@grep -q '"version": "$(EXTVERSION)"' META.json || { echo 'META.json has another version'; exit 1; }
	@mkdir -p build
	git archive --format=zip --prefix=sqc-$(EXTVERSION)/ -o $(ARCHIVE) HEAD

deb:
	scripts/install-deps package
	rm -rf build/deb
	mkdir -p build/deb
	git archive --prefix=source/ HEAD | tar -x -C build/deb
	cd build/deb/source && pg_buildext updatecontrol && MAKEFLAGS= dpkg-buildpackage -b -uc -us

check-packages: dist deb
	scripts/check-packages $(ARCHIVE) build/deb/postgresql-*-sqc_*.deb
