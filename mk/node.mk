# The JavaScript client and the globe. Their tests run on the packages, as npm unpacks them.

NODE_BIN = node_modules/.bin
NODE_MODULES = node_modules/.package-lock.json
JS_PACKAGE = build/packages/sqc-$(EXTVERSION).tgz
NODE_TEST = node --test-reporter=spec $(if $(T),--test-name-pattern='$(T)')

$(NODE_MODULES): package-lock.json
	npm ci --loglevel=error

clients/js/dist/index.js: $(NODE_MODULES) $(wildcard clients/js/src/*.ts)
	$(NODE_BIN)/tsc -p clients/js
	cp LICENSE $(@D)

$(JS_PACKAGE): clients/js/dist/index.js clients/js/package.json
	@mkdir -p $(@D)
	npm pack --silent --workspace clients/js --pack-destination $(@D)

.PHONY: js-client
js-client: all $(JS_PACKAGE)
	rm -rf build/js
	npm install --silent --offline --prefix build/js ./$(JS_PACKAGE)
	cp clients/js/test/cell.test.js build/js/cell.test.mjs
	scripts/with-server sh -ec "$(LOAD_CLIENT_ANSWERS); $(NODE_TEST) build/js/cell.test.mjs"
