# A short front for CMake. Each target installs the packages that it lacks, or names them.
# ONLY=regex picks tests, JOBS=n limits parallel work, and WERROR=ON makes warnings errors.

JOBS ?= $(shell getconf _NPROCESSORS_ONLN)
export JOBS
MAKEFLAGS += --no-print-directory

DEMO = examples/afterglow/afterglow.asm
SOURCES = $(shell find include src apps tests examples bench fuzz -name '*.[ch]' -o -name '*.cpp')
SCRIPTS = .ci/run tests/editor/install $(wildcard scripts/*) tests/windows/wine packaging/man-page packaging/completion.bash
CTEST = ctest --output-on-failure --no-tests=error --timeout 300 -j $(JOBS) $(if $(ONLY),-R '$(ONLY)')

# One tree serves as the clang build, for the sanitizers and for the fuzzers.
CLANG_OPTIONS = -DCMAKE_C_COMPILER=clang -DCP1610_TESTS=ON -DCP1610_SANITIZE=ON -DCP1610_FUZZ=ON \
    -DCMAKE_BUILD_TYPE=None -DCMAKE_C_FLAGS='-O1 -g1'

# How far the analyser follows each function. Its own default, 225000, takes five times as long.
TIDY_NODES = 20000
TIDY = clang-tidy --quiet $(addprefix --extra-arg=,-fno-caret-diagnostics \
    -Xclang -analyzer-config -Xclang max-nodes=$(TIDY_NODES))

.PHONY: all demo install package windows test bench vectors test-package test-cross test-windows libretro test-retroarch sanitize fuzz lint tidy format clean
.PHONY: node-modules web test-web test-editor lint-js

all:
	@scripts/need build window
	@scripts/build build

# In a window where there is a display to put one on, else as a picture.
demo: all
	@if [ -n "$$DISPLAY$$WAYLAND_DISPLAY" ] || [ "$$(uname)" = Darwin ]; then \
	    build/cp1610 play $(DEMO) && exit; fi; \
	build/cp1610 run $(DEMO) --frames 120 --screenshot build/demo.png && \
	echo "The picture is in build/demo.png. With a display: build/cp1610 play $(DEMO)"

install: all
	@cmake --install build $(if $(PREFIX),--prefix '$(PREFIX)')

# A Debian package and an archive of the source, in build/.
package: all
	@scripts/need deb
	@cd build && cpack && cpack --config CPackSourceConfig.cmake

# build/windows/cp1610.exe, and in build/ a .zip that holds all that it needs.
windows:
	@scripts/need windows
	@scripts/windows-build

# build/cp1610_libretro.so and its .info file.
libretro:
	@scripts/need build libretro
	@TARGET=cp1610_libretro scripts/build build

test:
	@scripts/need build window test
	@scripts/build build -DCP1610_TESTS=ON
	@cd build && $(CTEST)

bench:
	@scripts/need build test
	@TARGET=bench scripts/build build -DCP1610_TESTS=ON
	@build/bench bench/workloads/*.asm

# Test vectors for other CPU cores: COUNT for each opcode, from a SEED, under a TIMING.
vectors:
	@scripts/need build test
	@TARGET=make_vectors scripts/build build -DCP1610_TESTS=ON
	@build/tests/make_vectors build/vectors $(or $(COUNT),100) $(or $(SEED),1) $(or $(TIMING),measured)
	@echo "The vectors are in build/vectors; docs/pins.md gives their format."

# The installed product, its packages, and other projects that use it.
test-package:
	@scripts/need build window test deb package-test
	@scripts/build build -DCP1610_TESTS=ON
	@cd build && $(CTEST) -C package -R '^package.*$(ONLY)'

test-cross:
	@scripts/need build window test cross deb
	@TARGET=relay scripts/build build -DCP1610_TESTS=ON
	@scripts/cross-test build/tests/relay

# Under Wine. Some of the tests compare with the program that is built for this system. The
# vectors' generator is no part of the .zip.
test-windows: all
	@scripts/need test windows wine
	@scripts/windows-build -DCP1610_TESTS=ON
	@scripts/windows-test $(CTEST) -E vectors.generator

test-retroarch:
	@scripts/need build window test libretro retroarch
	@scripts/build build -DCP1610_TESTS=ON
	@cd build && $(CTEST) -C retroarch -R '^libretro'

node-modules: node_modules/.package-lock.json
node_modules/.package-lock.json: package-lock.json
	@scripts/need node
	@npm ci --loglevel=error

# The playground, as build/cp1610.html.
web: node-modules
	@scripts/need web
	@scripts/build build/web --no-warn-unused-cli -DCMAKE_TOOLCHAIN_FILE=cmake/wasm.cmake \
	    -DCMAKE_BUILD_TYPE=MinSizeRel
	@node apps/web/build/page.mjs build/web build/cp1610.html

# The tests compare the page with the command line.
test-web: lint-js web
	@scripts/need build window browser
	@TARGET=cp1610_program scripts/build build
	@node --test --test-reporter=spec --test-concurrency=$(JOBS) \
	    $(if $(ONLY),--test-name-pattern='$(ONLY)') tests/web/*.test.mjs

# The extension in the real VS Code, which is fetched into build/vscode.
test-editor: node-modules
	@scripts/need build window test browser
	@TARGET='cp1610_program stand_in' scripts/build build -DCP1610_TESTS=ON
	@tests/editor/install build/vscode
	@BUILD='$(CURDIR)/build' ONLY='$(ONLY)' node tests/editor/run.js

lint-js: node-modules
	@npx tsc -p apps/web
	@npx tsc -p editors/vscode
	@npx eslint --max-warnings 0 .

# The two tests left out would take minutes here, and the fuzzer does what the second does.
sanitize:
	@scripts/need build window test fuzz
	@scripts/build build/clang $(CLANG_OPTIONS)
	@cd build/clang && $(CTEST) -E 'cli.workloads|cpu.equivalence'

# Briefly and from a fixed seed, or each target FOR=seconds.
fuzz:
	@scripts/need build window test fuzz
	@TARGET=fuzzer scripts/build build/clang $(CLANG_OPTIONS)
	@fuzz/run $(if $(FOR),-t $(FOR)) build/clang $(ONLY)

lint:
	@scripts/need lint
	@clang-format --dry-run --Werror $(SOURCES)
	@shellcheck $(SCRIPTS)
	@scripts/check-layers

tidy:
	@scripts/need build window test fuzz lint windows
	@TARGET=cp1610_firmware scripts/build build/clang $(CLANG_OPTIONS)
	@printf '%s\n' $(filter-out src/host/windows/%,$(filter %.c,$(SOURCES))) | \
	    grep -E '$(or $(ONLY),.)' | xargs -r -P $(JOBS) -n 1 $(TIDY) -p build/clang
	@printf '%s\n' src/host/windows/*.c | grep -E '$(or $(ONLY),.)' | xargs -P $(JOBS) -I {} \
	    $(TIDY) {} -- --target=x86_64-w64-mingw32 -std=c11 -Iinclude -Isrc
	@$(TIDY) $(filter %.cpp,$(SOURCES)) -- -std=c++11 -Iinclude

format:
	@scripts/need lint
	@clang-format -i $(SOURCES)

clean:
	rm -rf build
