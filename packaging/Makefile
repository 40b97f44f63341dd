# SPDX-License-Identifier: GPL-2.0
#
# Overlays, installation and the Debian package. The top Makefile includes this.

version := $(shell packaging/version)
overlays := $(patsubst dts/%.dts,build/%.dtbo,$(wildcard dts/overlays/*.dts))
deb := build/dbilcd-dkms_$(version)_all.deb
stage := build/deb
binding := Documentation/devicetree/bindings/display/panel/dbilcd,panel.yaml

overlays: $(overlays)

build/overlays/%.dtbo: dts/overlays/%.dts $(wildcard dts/overlays/*.dtsi)
	@command -v dtc >/dev/null || { echo "No dtc: install device-tree-compiler." >&2; exit 1; }
	@mkdir -p $(@D)
	@cpp -nostdinc -undef -x assembler-with-cpp -o $(@:.dtbo=.pp) $<
	dtc -q -@ -I dts -O dtb -o $@ $(@:.dtbo=.pp)

# All but the module. A configuration that is already there may have been edited.
install-files: overlays
	install -D -m 755 -t "$(DESTDIR)/usr/bin" scripts/dbilcd-init scripts/dbilcd-check
	install -D -m 755 -t "$(DESTDIR)/usr/lib/dbilcd" packaging/place-overlays
	install -D -m 644 -t "$(DESTDIR)/usr/lib/dbilcd/overlays" $(overlays)
	install -D -m 755 packaging/kernel-hook "$(DESTDIR)/etc/kernel/postinst.d/zz-dbilcd"
	install -D -m 755 packaging/initramfs-hook "$(DESTDIR)/usr/share/initramfs-tools/hooks/dbilcd"
	test -e "$(DESTDIR)/etc/modprobe.d/dbilcd.conf" || \
		install -D -m 644 packaging/modprobe.conf "$(DESTDIR)/etc/modprobe.d/dbilcd.conf"

install: all install-files
	$(MAKE) $(kbuild) INSTALL_MOD_PATH="$(if $(DESTDIR),$$(realpath "$(DESTDIR)"))" modules_install
	DPKG_ROOT="$(DESTDIR)" packaging/place-overlays
ifeq ($(DESTDIR),)
	@# Without System.map, which Debian's headers lack, kbuild leaves this out.
	depmod $$(modinfo -F vermagic $(module)/dbilcd.ko | cut -d ' ' -f 1)
	@echo "If this machine boots with an initramfs, now run: update-initramfs -u"
endif

deb:
	@command -v dtc >/dev/null && command -v cpp >/dev/null || scripts/setup --deb
	@$(RM) -r $(stage) build/dbilcd-dkms_*.deb
	@umask 022 && $(MAKE) -s install-files DESTDIR=$(stage)
	@cd $(module) && find . -type f \( -name '*.[ch]' -o -name Makefile -o -name '*.sh' \) \
		! -name '*.mod.c' ! -name probed.h \
		-exec install -D -m 644 {} "$(CURDIR)/$(stage)/usr/src/dbilcd-$(version)/{}" \;
	@umask 022 && sed 's/@VERSION@/$(version)/' packaging/dkms.conf \
		>$(stage)/usr/src/dbilcd-$(version)/dkms.conf
	@install -D -m 644 -t $(stage)/usr/share/doc/dbilcd-dkms $(wildcard *.md) \
		dts/dbilcd-example.dtsi packaging/debian/copyright
	@find Documentation -type f \
		-exec install -D -m 644 {} "$(stage)/usr/share/doc/dbilcd-dkms/{}" \;
	@install -d $(stage)/DEBIAN
	@for file in control postinst prerm postrm; do \
		sed -e 's/@VERSION@/$(version)/g' -e "s/@SIZE@/$$(du -sk $(stage) | cut -f 1)/" \
		    -e "s/@MAINTAINER@/$$(sed -n '/^maintainers:/{n;s/^ *- //p}' $(binding))/" \
		    packaging/debian/$$file >$(stage)/DEBIAN/$$file || exit; done
	@cd $(stage) && find etc -type f -printf '/%p\n' | sort >DEBIAN/conffiles && \
		find usr -type f | sort | xargs md5sum >DEBIAN/md5sums && \
		chmod 644 DEBIAN/* && chmod 755 . DEBIAN/p*
	dpkg-deb --root-owner-group --build $(stage) $(deb)

.PHONY: overlays install-files install deb
