# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
#
# Starting and stopping the programs that clients.sh and speed.sh share.

export XDG_RUNTIME_DIR=/tmp/runtime WAYLAND_DISPLAY=wayland-1 FONTCONFIG_FILE=/root/guest/fonts.conf
rm -rf $XDG_RUNTIME_DIR
mkdir $XDG_RUNTIME_DIR
chmod 700 $XDG_RUNTIME_DIR

start_weston() {
	weston --backend=drm-backend.so --use-pixman --tty=2 --continue-without-input \
	       --config=/root/guest/weston.ini "$@" &
	server=$!
}

# start_mpv FILE WIDTH HEIGHT RATE: show a film's first frame, and wait for play_mpv.
start_mpv() {
	mkfifo $XDG_RUNTIME_DIR/mpv
	exec 3<>$XDG_RUNTIME_DIR/mpv
	timeout 5 chvt 2
	# mpv follows the switches of its controlling terminal.
	setsid -c mpv --vo=drm --pause --keep-open --osd-level=0 --osc=no --quiet \
		--input-terminal=no --input-ipc-client=fd://3 --demuxer=rawvideo \
		--demuxer-rawvideo-mp-format=bgr0 --demuxer-rawvideo-w="$2" \
		--demuxer-rawvideo-h="$3" --demuxer-rawvideo-fps="$4" "$1" </dev/tty2 &
	server=$!
}

play_mpv() {
	echo 'set pause no' >&3
}

stop_server() {
	kill "$server"
	wait "$server"
}
