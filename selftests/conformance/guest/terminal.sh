#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Stands in for weston-terminal's shell, and lends the terminal to speed.sh.

tty >"$XDG_RUNTIME_DIR/terminal"
exec sleep 120
