# SPDX-License-Identifier: GPL-2.0
#
# Makes probed.h for compat.h, once for each kernel. Include this with compat-dir set to this
# folder, and compat-users to the objects that need the header.

kernel-before = $(and $(VERSION),$(shell [ $$(($(VERSION) * 1000 + $(PATCHLEVEL))) -lt $(1) ] && echo y))

ifneq ($(call kernel-before,6001),)
$(error dbilcd needs Linux 6.1 or later, but these headers are of $(VERSION).$(PATCHLEVEL))
endif

# In an older kernel's tree, $(src) leads only into the output folder.
ifeq ($(wildcard $(compat-dir)/probe.sh),)
compat-dir := $(srctree)/$(compat-dir)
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

# With these, code that knows nothing of compat.h may use what 6.12 has.
ifneq ($(call kernel-before,6012),)
ccflags-y += -I$(compat-dir)/include --include=$(compat-dir)/macros.h
endif
