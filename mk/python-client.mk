# The Python client. Its tests run on the wheel, with the drivers of the system's own Python.

CLIENT_PYTHON = /usr/bin/python3
PIP = $(CLIENT_PYTHON) -m pip --quiet --disable-pip-version-check
WHEEL = build/packages/sqc-$(EXTVERSION)-py3-none-any.whl

# From a copy, because setuptools writes beside the source.
$(WHEEL): clients/python/pyproject.toml $(wildcard clients/python/sqc/*.py)
	rm -rf build/python
	mkdir -p build/python
	cp -R clients/python/pyproject.toml clients/python/sqc LICENSE build/python
	$(PIP) wheel --no-index --no-build-isolation --wheel-dir $(@D) build/python

# In the top folder, `import sqc` would find the extension's sqc.so.
.PHONY: python-client
python-client: all $(WHEEL)
	rm -rf build/python/installed
	PIP_ROOT_USER_ACTION=ignore $(PIP) install --no-index --target build/python/installed $(WHEEL)
	PYTHONPATH='$(CURDIR)/build/python/installed' scripts/with-server sh -ec "$(LOAD) test/sql/client_answers.sql; \
	  cd clients/python/test; $(CLIENT_PYTHON) -m unittest $(if $(T),-k '$(T)')"
