# A short front for CMake. Each target installs the packages that it lacks, or names them.

JOBS ?= $(shell getconf _NPROCESSORS_ONLN)
SOURCES = $(shell find include src tests examples bench fuzz -name '*.[ch]' 2>/dev/null)
LAUNCHER = $(if $(shell command -v ccache),-DCMAKE_C_COMPILER_LAUNCHER=ccache)
CTEST = ctest --output-on-failure --no-tests=error --timeout 120 -j $(JOBS) $(if $(ONLY),-R '$(ONLY)')
DEMO = examples/afterglow/afterglow.asm
MAKEFLAGS += --no-print-directory

# $(call build,FOLDER,OPTIONS)
build = cmake -S . -B $(1) --log-level=WARNING $(LAUNCHER) $(2) && cmake --build $(1) -j $(JOBS)

.PHONY: all demo test bench sanitize format clean

all:
	@scripts/need build window
	@$(call build,build)

# In a window where there is a display to put one on, else as a picture.
demo: all
	@if [ -n "$$DISPLAY$$WAYLAND_DISPLAY" ] || [ "$$(uname)" = Darwin ]; then \
	    build/cp1610 play $(DEMO) && exit; fi; \
	build/cp1610 run $(DEMO) --frames 120 --screenshot build/demo.png && \
	echo "The picture is in build/demo.png. With a display: build/cp1610 play $(DEMO)"

bench:
	@scripts/need build test
	@$(call build,build,-DCP1610_TESTS=ON) --target bench
	@build/bench bench/workloads/*.asm

test:
	@scripts/need build window test
	@$(call build,build,-DCP1610_TESTS=ON)
	@cd build && $(CTEST)

sanitize:
	@scripts/need build test
	@$(call build,build/sanitize,-DCP1610_TESTS=ON -DCP1610_SANITIZE=ON \
	    -DCMAKE_BUILD_TYPE=None -DCMAKE_C_FLAGS='-O1 -g1')
	@cd build/sanitize && $(CTEST) -E 'cli.workloads'

format:
	@scripts/need lint
	@clang-format -i $(SOURCES)

clean:
	rm -rf build
