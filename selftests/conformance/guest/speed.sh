#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# speed.sh terminal LINES TURNS
# speed.sh film NAME WIDTH HEIGHT RATE SECONDS
#
# Print the emulator's recordings of a client at work. speed.py counts the frames.

# shellcheck source=selftests/conformance/guest/common.sh
. /root/guest/common.sh

# measure NAME COMMAND...
measure() {
	name=$1
	shift
	emu clear
	emu record start
	emu wait 2
	"$@"
	sleep 0.5
	emu stat bytes | sed "s/^/$name bytes /"
	emu record dump | sed "s/^/$name scan /"
	emu record updates | sed "s/^/$name update /"
	emu snap "speed-$name.png"
}

# A line goes in one printf, so the terminal seldom draws a part of it.
print_ring() {
	while read -r line; do
		printf '\r\n%s' "$line" >&4
		"$@"
	done <lines
}

note_picture() {
	sleep 0.25
	emu record start
	emu wait 1
	emu record dump | sed -n '$s/^/scroll picture /p'
}

scroll() {
	for _ in $(seq "$1"); do
		print_ring usleep 30000
	done
}

terminal() {
	for n in $(seq "$1"); do
		echo "$n" | sha256sum | cut -c "1-$((8 + n * 7 % 19))"
	done >lines

	# shellcheck disable=SC2119
	start_weston
	sleep 2
	# In a larger font its smallest window is wider than the glass.
	weston-terminal --fullscreen --font-size=10 --shell=/root/guest/terminal.sh &
	sleep 2
	exec 4>"$(cat $XDG_RUNTIME_DIR/terminal)"
	stty -opost <&4

	# Fill the screen, then go round slowly to learn each picture.
	print_ring true
	print_ring true
	note_picture
	print_ring note_picture
	measure scroll scroll "$2"
}

play_for() {
	play_mpv
	sleep "$1"
}

film() {
	start_mpv "$1.raw" "$2" "$3" "$4"
	sleep 3
	measure "$1" play_for $(($5 + 1))
}

trap stop_server EXIT
"$@"
