# A short front for CMake. Each target installs the packages that it lacks, or names them.

JOBS ?= $(shell getconf _NPROCESSORS_ONLN)
SOURCES = $(shell find include src tests examples bench fuzz -name '*.[ch]' 2>/dev/null)
LAUNCHER = $(if $(shell command -v ccache),-DCMAKE_C_COMPILER_LAUNCHER=ccache)
CTEST = ctest --output-on-failure --no-tests=error --timeout 120 -j $(JOBS) $(if $(ONLY),-R '$(ONLY)')
MAKEFLAGS += --no-print-directory

# $(call build,FOLDER,OPTIONS)
build = cmake -S . -B $(1) --log-level=WARNING $(LAUNCHER) $(2) && cmake --build $(1) -j $(JOBS)

.PHONY: all test sanitize format clean

all:
	@scripts/need build
	@$(call build,build)

test:
	@scripts/need build test
	@$(call build,build,-DCP1610_TESTS=ON)
	@cd build && $(CTEST)

sanitize:
	@scripts/need build test
	@$(call build,build/sanitize,-DCP1610_TESTS=ON -DCP1610_SANITIZE=ON \
	    -DCMAKE_BUILD_TYPE=None -DCMAKE_C_FLAGS='-O1 -g1')
	@cd build/sanitize && $(CTEST)

format:
	@scripts/need lint
	@clang-format -i $(SOURCES)

clean:
	rm -rf build
