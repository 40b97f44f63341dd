#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# clients.sh CLIENT WIDTH HEIGHT: start a client of KMS, tell it what to draw, and save
# the glass after each step as CLIENT-STEP.png. clients.py judges the pictures.

client=$1 width=$2 height=$3

# shellcheck source=selftests/conformance/guest/common.sh
. /root/guest/common.sh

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

run_weston() {
	# Only with --debug may a client take screenshots.
	start_weston --debug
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

run_sway() {
	export SWAYSOCK=$XDG_RUNTIME_DIR/sway WLR_RENDERER=pixman WLR_LIBINPUT_NO_DEVICES=1

	# swaybg tells a picture's format by the MIME database, which only an installation builds.
	mkdir -p /usr/share/mime
	printf 'MIME-Magic\0\n[50:image/png]\n>0=\0\4\211PNG\n' >/usr/share/mime/magic

	# sway refuses to run as root.
	chown user $XDG_RUNTIME_DIR /dev/dri/card0
	timeout 5 chvt 2
	seatd -u user &
	seat=$!
	sleep 0.5
	su user -c 'exec env -u WAYLAND_DISPLAY /usr/bin/sway -c /root/guest/sway.conf' &
	server=$!
	snap wallpaper 3
	switch_away_and_back

	swaynag --message hello &
	bar=$!
	snap covered
	kill $bar
	snap closed

	swaymsg -q 'output * dpms off'
	snap dpms-off
	swaymsg -q 'output * dpms on'
	snap dpms-on
	swaymsg -q 'output * transform 180'
	snap inverted

	stop_server
	kill $seat
}

# let_it_draw N: run the program until the glass has changed N times. Its frames are dear.
let_it_draw() {
	for _ in $(seq "$1"); do
		before=$(emu glass | md5sum)
		kill -CONT "$server"
		for _ in $(seq 100); do
			sleep 0.1
			[ "$(emu glass | md5sum)" = "$before" ] || break
		done
	done
	kill -STOP "$server"
}

# testscale draws sample.bmp, and over it icon.bmp, which grows with each frame.
run_sdl2() {
	# softpipe has no shaders to compile, so it starts sooner than llvmpipe.
	SDL_VIDEODRIVER=kmsdrm GALLIUM_DRIVER=softpipe /usr/libexec/installed-tests/SDL2/testscale \
		--renderer opengles2 --geometry "${width}x$height" &
	server=$!
	# A black frame comes first, and may be seen torn and then whole.
	let_it_draw 3
	snap sprite
	let_it_draw 2
	snap grown

	kill -CONT "$server"
	stop_server
}

run_mpv() {
	start_mpv turn.raw "$width" "$height" 10
	snap wallpaper 3
	switch_away_and_back
	play_mpv
	snap inverted 2
	stop_server
}

run_plymouth() {
	mkdir -p /etc/plymouth /run/plymouth /usr/share/plymouth/themes/splash
	cp guest/splash.plymouth /usr/share/plymouth/themes/splash
	printf '%s\n' '[Daemon]' Theme=splash ShowDelay=0 >/etc/plymouth/plymouthd.conf

	plymouthd --no-daemon --no-boot-log --tty=/dev/tty2 \
		  --kernel-command-line='splash plymouth.ignore-udev plymouth.ignore-serial-consoles' &
	server=$!
	sleep 0.5
	plymouth show-splash
	snap wallpaper
	plymouth update --status=window
	snap window
	plymouth update --status=closed
	snap closed

	plymouth quit
	wait "$server"
	# It clears its own terminal.
	timeout 5 chvt 1
}

# Xorg ends on the terminal that it came from, and the others on their own.
printf '\033c\033[33;44m%s\033[m\n' "$client" | tee /dev/tty1 >/dev/tty2
timeout 5 chvt 1
snap console

case $client in
# Xorg must find the card without a configuration.
xorg-modesetting) run_xorg ;;
xorg-fbdev) run_xorg -config /root/guest/xorg-fbdev.conf ;;
*) "run_$client" ;;
esac
snap exit
