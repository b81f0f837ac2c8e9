# make              build everything into build/PROFILE, laid out as it is installed
# make run          build and run the example host
# make test         run every test
# make test-drop-in run programs that Debian built for Guile, and compare with Guile
# make bench        run the benchmarks beside Guile; PART=loading times the cache instead
# make install      install under DESTDIR and PREFIX
# make uninstall    remove what that installed
# make dist         write a binary tarball into build/PROFILE/packages
# make deb          write Debian packages there
# make header       write include/libscheme.h and docs/c-reference.md again

PREFIX ?= /usr/local
PROFILE ?= release
CARGO ?= cargo
CFLAGS ?= -O2
WARNINGS = -Wall -Wextra -Werror

VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
SYSTEM_LIBS = -lm -ldl -lpthread
ARCHIVE = $(or $(CARGO_TARGET_DIR),target)/$(PROFILE:dev=debug)/libscheme.a
BUILD = build/$(PROFILE)
DROP_IN = lib/libscheme/guile
DOCS = share/doc/libscheme
DOCUMENTS = $(wildcard README.md LICENSE-* docs/*.md)
PACKAGES ?= $(BUILD)/packages
DIST = libscheme-$(VERSION)-$(shell uname -m)-linux
SHARED = $(BUILD)/lib/libscheme.so.0
FILTER = $(BUILD)/$(DROP_IN)/lib/libguile-3.0.so.1
# The tests use an installed copy, as any other program would.
STAGE = $(abspath $(BUILD))/stage
LINK_SHARED = $(CC) $(LDFLAGS) -shared -Wl,--version-script=packaging/libscheme.map \
	-Wl,-z,nodelete,-z,relro,-z,noexecstack,-soname,$(@F) -o $@

.PHONY: all run test test-drop-in bench install uninstall stage dist deb header check-header clean FORCE

all: $(BUILD)/bin/lscheme $(FILTER)

$(ARCHIVE): FORCE
	$(CARGO) rustc --lib --crate-type staticlib --profile $(PROFILE)

# Rust's own shared libraries hide the functions that are written in C, and have no symbol versions.
$(SHARED): $(ARCHIVE) packaging/libscheme.map
	@mkdir -p $(@D)
	$(LINK_SHARED) -Wl,--gc-sections,--no-undefined,-Bsymbolic-functions,--strip-debug \
	  -Wl,--whole-archive $(ARCHIVE) -Wl,--no-whole-archive $(SYSTEM_LIBS)

$(FILTER): $(SHARED) packaging/filter-symbols.awk
	@mkdir -p $(@D)
	nm -D -S --defined-only $(SHARED) | awk -f packaging/filter-symbols.awk >$(BUILD)/filter.c
	$(LINK_SHARED) -fPIC -s $(BUILD)/filter.c -Wl,--filter=libscheme.so.0,-rpath,'$$ORIGIN/../../..'

$(BUILD)/bin/lscheme: packaging/main.c $(SHARED)
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(WARNINGS) $(LDFLAGS) -Iinclude -o $@ $< $(SHARED) -Wl,-rpath,'$$ORIGIN/../lib'

# $(call install-to,FOLDER,PREFIX)
define install-to
	install -d "$1/bin" "$1/include" "$1/lib/pkgconfig" "$1/share/man/man1" "$1/$(DOCS)" \
	  "$1/$(DROP_IN)/bin" "$1/$(DROP_IN)/include" "$1/$(DROP_IN)/lib/pkgconfig"
	install -m 755 $(BUILD)/bin/lscheme "$1/bin"
	install -m 755 packaging/snarf "$1/bin/lscheme-snarf"
	install -m 644 packaging/lscheme.1 "$1/share/man/man1"
	install -m 644 $(DOCUMENTS) "$1/$(DOCS)"
	install -m 644 include/libscheme.h "$1/include"
	install -m 644 $(ARCHIVE) "$1/lib"
	install -m 755 $(SHARED) "$1/lib"
	ln -sf libscheme.so.0 "$1/lib/libscheme.so"
	$(call configure,$2) packaging/libscheme.pc.in >"$1/lib/pkgconfig/libscheme.pc"
	ln -sf ../../../../bin/lscheme "$1/$(DROP_IN)/bin/guile"
	ln -sf guile "$1/$(DROP_IN)/bin/guile-3.0"
	install -m 755 packaging/snarf "$1/$(DROP_IN)/bin/guile-snarf"
	install -m 644 packaging/libguile.h include/libscheme.h "$1/$(DROP_IN)/include"
	install -m 755 $(FILTER) "$1/$(DROP_IN)/lib"
	ln -sf libguile-3.0.so.1 "$1/$(DROP_IN)/lib/libguile-3.0.so"
	$(call configure,$2) packaging/guile-3.0.pc.in >"$1/$(DROP_IN)/lib/pkgconfig/guile-3.0.pc"
endef
configure = sed 's|@PREFIX@|$1|; s|@VERSION@|$(VERSION)|; s|@SYSTEM_LIBS@|$(SYSTEM_LIBS)|'

install: all
	$(call install-to,$(DESTDIR)$(abspath $(PREFIX)),$(abspath $(PREFIX)))

uninstall:
	cd "$(DESTDIR)$(abspath $(PREFIX))" && rm -rf $(DROP_IN) $(DOCS) && \
	  rm -f bin/lscheme bin/lscheme-snarf include/libscheme.h lib/libscheme.a lib/libscheme.so \
	    lib/libscheme.so.0 lib/pkgconfig/libscheme.pc share/man/man1/lscheme.1 && \
	  { [ ! -d lib/libscheme ] || rmdir --ignore-fail-on-non-empty lib/libscheme; }

# The tarball works wherever it is unpacked, since its pkg-config files start from their own folder.
dist: all
	rm -rf "$(PACKAGES)/$(DIST)"
	$(call install-to,$(PACKAGES)/$(DIST),$${pcfiledir}/../..)
	sed -i 's|^prefix=.*|prefix=$${pcfiledir}/../..|' "$(PACKAGES)/$(DIST)/$(DROP_IN)/lib/pkgconfig/guile-3.0.pc"
	strip --strip-debug "$(PACKAGES)/$(DIST)/lib/libscheme.a"
	tar -C "$(PACKAGES)" --owner=0 --group=0 --sort=name -czf "$(PACKAGES)/$(DIST).tar.gz" $(DIST)
	rm -r "$(PACKAGES)/$(DIST)"

deb: all
	rm -rf "$(PACKAGES)/root"
	$(call install-to,$(PACKAGES)/root/usr,/usr)
	packaging/debs $(VERSION) "$(PACKAGES)/root" "$(PACKAGES)"
	rm -r "$(PACKAGES)/root"

stage: all
	@$(call install-to,$(STAGE),$(STAGE))

$(BUILD)/events: examples/events/host.c examples/events/events.c examples/events/events.h $(SHARED)
	$(CC) $(CFLAGS) $(WARNINGS) -Iinclude -o $@ $(filter-out %.h,$^) -Wl,-rpath,'$$ORIGIN/lib'

run: $(BUILD)/events
	$(BUILD)/events examples/events/handlers.scm

test: stage
	CARGO="$(CARGO)" CC="$(CC)" CXX="$(CXX)" PROFILE=$(PROFILE) tests/run $(STAGE)

test-drop-in: stage
	CC="$(CC)" tests/drop-in/run $(STAGE) $(abspath build)/debian

bench: stage
	$(CARGO) run --quiet --package libscheme-bench --example bench -- $(STAGE) $(BUILD)/bench $(PART)

header:
	$(CARGO) run --quiet --package libscheme-header --example header

check-header:
	$(CARGO) run --quiet --package libscheme-header --example header -- --check

clean:
	$(CARGO) clean
	rm -rf build
