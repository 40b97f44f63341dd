#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# clients.sh CLIENT: start a display server, tell it what to draw, and save the
# glass after each step as CLIENT-STEP.png. clients.py judges the pictures.

client=$1

# Seconds of guest time, so a busy host changes nothing.
snap() {
	sleep "${2:-1}"
	emu snap "$client-$1.png"
}

switch_away_and_back() {
	timeout 5 chvt 1
	snap vt-away
	timeout 5 chvt 2
	snap vt-back
}

stop_server() {
	kill "$server"
	wait "$server"
	snap exit
}

run_weston() {
	export XDG_RUNTIME_DIR=/tmp/runtime WAYLAND_DISPLAY=wayland-1
	mkdir -m 700 $XDG_RUNTIME_DIR

	# Only with --debug may a client take screenshots.
	weston --backend=drm-backend.so --use-pixman --tty=2 --continue-without-input --debug \
	       --config=/root/guest/weston.ini &
	server=$!
	snap wallpaper 3
	switch_away_and_back

	weston-simple-damage --width=100 --height=80 &
	ball=$!
	sleep 1
	kill -STOP $ball
	# The glass comes first, since a screenshot repaints everything.
	snap animation
	timeout 5 weston-screenshooter
	echo "screenshot $(base64 wayland-screenshot*.png | tr -d '\n')"
	kill -KILL $ball
	snap closed

	stop_server
}

run_xorg() {
	export DISPLAY=:0
	mkdir -p /var/log /var/lib/xkb

	/usr/lib/xorg/Xorg $DISPLAY vt2 -noreset -nocursor -verbose 2 "$@" &
	server=$!
	sleep 3
	xwallpaper --center wallpaper.png
	snap wallpaper
	switch_away_and_back

	xlogo -geometry 61x41+31+53 -bw 0 -fg '#ff0000' -bg '#ff0000' &
	window=$!
	snap window
	kill $window
	snap closed

	xset dpms force off
	snap dpms-off
	xset dpms force on
	snap dpms-on

	if [ "$client" = xorg-modesetting ]; then
		xrandr --output "$(xrandr | awk '/ connected/ { print $1 }')" --rotate inverted
		xwallpaper --center wallpaper.png
		snap inverted
	fi

	stop_server
}

# Xorg ends on the terminal that it came from, and Weston on its own.
printf '\033c\033[33;44m%s\033[m\n' "$client" | tee /dev/tty1 >/dev/tty2
timeout 5 chvt 1
snap console

case $client in
weston) run_weston ;;
# Xorg must find the card without a configuration.
xorg-modesetting) run_xorg ;;
xorg-fbdev) run_xorg -config /root/guest/xorg-fbdev.conf ;;
esac
