# SPDX-License-Identifier: GPL-2.0
#
# Makes probed.h for compat.h, once for each kernel. Include this with compat-dir set to this
# folder, and compat-users to the objects that need the header.

ifneq ($(and $(VERSION),$(shell [ $(VERSION)$(shell printf %03d $(PATCHLEVEL)) -lt 6012 ] && echo y)),)
$(error dbilcd needs Linux 6.12 or later, but these headers are of $(VERSION).$(PATCHLEVEL))
endif

# The release is part of the command so that another kernel is probed afresh.
quiet_cmd_probe = PROBE   $@
      cmd_probe = : $(KERNELRELEASE); \
		  $(CONFIG_SHELL) $(compat-dir)/probe.sh $< $(CC) $(c_flags) > $@

$(obj)/probed.h: $(compat-dir)/probes.c $(compat-dir)/probe.sh \
		 $(objtree)/include/generated/autoconf.h FORCE
	$(call if_changed,probe)

$(addprefix $(obj)/,$(compat-users)): $(obj)/probed.h

targets += probed.h
ccflags-y += -I$(obj)
