# The JavaScript client and the globe. Their tests run on the packages that users install.

NODE_BIN = node_modules/.bin
NODE_MODULES = node_modules/.package-lock.json
JS_PACKAGE = build/packages/sqc-$(EXTVERSION).tgz
GLOBE_PACKAGE = build/packages/sqc-browse-$(EXTVERSION).tgz
GLOBE = browser/dist/sqc-browse.js
NODE_TEST = node --test --test-reporter=spec $(if $(T),--test-name-pattern='$(T)')
LOAD = psql -Xq -v ON_ERROR_STOP=1 -f

EXTRA_CLEAN += clients/js/dist browser/dist

# PGXS makes every file secondary, so a target that needs this must name it itself.
$(NODE_MODULES): package-lock.json
	npm ci --loglevel=error

clients/js/dist/index.js: $(NODE_MODULES) $(wildcard clients/js/src/*.ts)
	$(NODE_BIN)/tsc -p clients/js
	cp LICENSE $(@D)

$(GLOBE): $(NODE_MODULES) clients/js/dist/index.js browser/build.js $(wildcard browser/src/*/*)
	cd browser && node build.js

$(JS_PACKAGE): clients/js/package.json clients/js/dist/index.js
$(GLOBE_PACKAGE): browser/package.json $(GLOBE)
$(JS_PACKAGE) $(GLOBE_PACKAGE):
	@mkdir -p $(@D)
	npm pack --loglevel=error --workspace $(<D) --pack-destination $(@D)

.PHONY: js-packages browse client-packages js-client browser bench-browser browser-pictures

js-packages: $(NODE_MODULES) $(JS_PACKAGE) $(GLOBE_PACKAGE)

# The first step installs what the second, a make of its own, needs.
browse:
	@scripts/install-deps browse
	@echo 'Building sqc and the globe.'
	@$(MAKE) -s -j$(JOBS) all $(NODE_MODULES) $(GLOBE)
	@echo 'Loading the sample data.'
	@scripts/with-server sh -ec '$(LOAD) examples/browse.sql; exec node $(GLOBE) $(PORT:%=--port %)'

client-packages:
	scripts/install-deps clients
	$(MAKE) -s $(WHEEL) $(JS_PACKAGE) $(GLOBE_PACKAGE)

js-client: all $(NODE_MODULES) $(JS_PACKAGE)
	rm -rf build/js
	npm install --silent --offline --prefix build/js ./$(JS_PACKAGE)
	cp clients/js/test/cell.test.js build/js/cell.test.mjs
	scripts/with-server sh -ec "$(LOAD) test/sql/client_answers.sql; $(NODE_TEST) build/js/cell.test.mjs"

browser: all $(NODE_MODULES) $(GLOBE_PACKAGE)
	rm -rf build/package
	tar -x -C build -f $(GLOBE_PACKAGE)
	SQC_BROWSE=build/package/dist/sqc-browse.js scripts/with-server \
	  sh -ec "$(LOAD) browser/test/tables.sql; $(NODE_TEST) browser/test/*.test.js"

bench-browser: all $(NODE_MODULES) $(GLOBE)
	scripts/with-server sh -ec '$(LOAD) examples/browse.sql -v points=$(POINTS) -f bench/browser/points.sql; \
	  node bench/browser/run.js'

browser-pictures: all $(NODE_MODULES) $(GLOBE)
	scripts/with-server sh -ec '$(LOAD) examples/browse.sql; node browser/pictures.js docs/images'
