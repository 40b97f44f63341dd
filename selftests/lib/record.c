// SPDX-License-Identifier: GPL-2.0
#include <endian.h>
#include <stdlib.h>
#include <zlib.h>

#include "emu.h"
#include "glass.h"
#include "record.h"

u32 record_crc(const struct panel *panel, const struct picture *picture)
{
	long step = glass_offset(panel, 1, 0) - glass_offset(panel, 0, 0);
	size_t size = sizeof(u16) * panel->width * panel->height;
	const u32 *pixel = picture->pixels;
	u16 *glass = allocate(size);
	u32 crc;

	for (int y = 0; y < panel->height; y++) {
		u16 *to = glass + glass_offset(panel, 0, y);

		for (const u32 *end = pixel + panel->width; pixel < end; to += step)
			*to = htobe16(rgb565(*pixel++));
	}
	crc = crc32(0, (u8 *)glass, size);
	free(glass);
	return crc;
}

struct tally record_tally(const struct panel *panel, enum record_kind kind, const u32 *crcs,
			  int count, int shown)
{
	char *text = emu_run(panel, kind == RECORD_SCANS ? "record dump" : "record updates");
	struct tally tally = {};

	for (char *line = text; *line; line++) {
		long long time = strtoll(line, &line, 10);
		u32 crc = strtoul(line, &line, 16);
		int ahead = 0;

		while (ahead < count && crcs[(shown + ahead) % count] != crc)
			ahead++;
		tally.entries++;
		tally.strays += ahead == count;
		/* More than half way round is an old frame that has come back. */
		if (!ahead || ahead > count / 2)
			continue;
		shown = (shown + ahead) % count;
		if (!tally.frames++)
			tally.first_ns = time;
		tally.last_ns = time;
	}
	free(text);
	return tally;
}
