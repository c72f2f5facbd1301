# A client's view: every type through libpq, in text and in binary.

build/client: test/client/libpq_test.cpp
	@mkdir -p $(@D)
	$(CXX) -std=c++20 $(WARNINGS) -isystem $(includedir) -o $@ $< \
	  -L$(libdir) -lpq -lgtest_main -lgtest -pthread

.PHONY: client
client: all build/client
	scripts/with-server build/client --gtest_brief=1
