// SPDX-License-Identifier: GPL-2.0
/* Random pictures, pauses and bursts. Each scan must show a frame that was drawn, and in time. */
#include "power.h"

#define MAX_FRAMES	256
#define MAX_BURST	6
#define WAKE_NS		(150 * NSEC_PER_MSEC)

struct frame {
	u32 crc;
	long long drawn_ns;
	long long shown_ns;
	/* How many frames follow at once, if this one comes after a pause; else -1. */
	int followers;
};

struct client {
	struct kms *kms;
	struct buffer *buffers[MAX_BURST];
	struct picture *picture;
	struct frame frames[MAX_FRAMES];
	int count;
	int first;
	int lines;
	bool eight;
};

static void choose_kind(struct client *c)
{
	int height = c->kms->panel->glass_height;

	c->eight = random() % 3;
	c->lines = random() % 5 ? 1 + random() % (height / 2) : height;
	c->first = random() % (height - c->lines + 1);
}

/* A tick keeps to the lines and the colours of the picture before it. */
static void prepare(struct client *c, struct buffer *buffer, bool tick)
{
	if (!tick)
		choose_kind(c);
	free(c->picture);
	c->picture = face(c->kms->panel, c->first, c->lines, c->eight, random());
	buffer_draw(buffer, c->picture);
	c->frames[c->count++] = (struct frame){ face_crc(c->kms->panel, c->picture),
						.followers = -1 };
}

static void burst(struct client *c, int frames)
{
	struct frame *first = &c->frames[c->count];
	bool ticks = random() % 2;

	for (int i = 0; i < frames; i++)
		prepare(c, c->buffers[i], ticks && (!i || random() % 4));
	first->followers = frames - 1;

	for (int i = 0; i < frames; i++) {
		first[i].drawn_ns = now_ns();
		if (kms_flip(c->kms, c->buffers[i], NULL, 0, ASYNC) || !kms_wait_flip(c->kms))
			die("a page flip has failed");
	}
}

/* Dates each frame by the first scan that shows it or a later one. Returns the other scans. */
static int date_frames(struct client *c)
{
	int shown = 0, strays = 0;

	for (char *line = emu_run(c->kms->panel, "record dump"); *line; line++) {
		long long time = strtoll(line, &line, 10);
		u32 crc = strtoul(line, &line, 16);
		int i = shown;

		while (i < c->count && c->frames[i].crc != crc)
			i++;
		if (i == c->count || c->frames[i].drawn_ns > time) {
			strays++;
			continue;
		}
		while (shown < i)
			c->frames[++shown].shown_ns = time;
	}
	return strays;
}

static bool in_time(const struct client *c, const struct frame *f)
{
	const struct frame *last = f + f->followers;
	long long period = mode_period_ns(c->kms);
	int n = f - c->frames;

	if (!last->shown_ns)
		return note("frame %d was never shown", n + f->followers);
	if (f->shown_ns - f->drawn_ns > WAKE_NS)
		return too_slow("frame %d took %lld ns", n, f->shown_ns - f->drawn_ns);

	return last->shown_ns - f->shown_ns <= (f->followers + 1) * period * 11 / 10 ||
	       too_slow("the %d frames after frame %d took %lld ns", f->followers, n,
			last->shown_ns - f->shown_ns);
}

/* The faults of ref-tft's glass, which the scans' CRCs leave out. */
static long long faults(const struct panel *panel)
{
	static const char *const keys[] = {
		"leaking_lines", "stale_lines", "crosstalk_lines", "dc_lines", "flash_scans",
	};
	long long sum = 0;

	for (size_t i = 0; i < ARRAY_SIZE(keys) && panel_has_control(panel, "partial_scan"); i++)
		sum += emu_stat(panel, keys[i]);
	return sum;
}

PANEL_FIXTURE(seeded, panel_checks(panel, "random"))

TEST_F(seeded, every_scan_shows_a_drawn_frame)
{
	const struct panel *panel = self->panel;
	bool followed = !is_passive(panel) && !panel_fact(panel, "blind");
	struct client *c = allocate(sizeof(*c));
	long long torn, flaws;
	int saved = 0, strays;

	srandom(panel_number(panel, "seed") * 1000 + panel->index);
	c->kms = kms_open(panel);
	for (int i = 0; i < MAX_BURST; i++)
		c->buffers[i] = buffer_new(c->kms, DRM_FORMAT_XRGB8888, picture_plain(panel, 0));

	/* Every chip has something to save on the first picture. */
	c->lines = 12;
	c->eight = true;
	prepare(c, c->buffers[0], true);
	ASSERT_EQ(0, kms_commit(c->kms, c->buffers[0], 0));
	ASSERT_TRUE(face_shown(panel, c->picture));
	torn = emu_stat(panel, "torn_scans");
	flaws = faults(panel);
	emu_run(panel, "record start");

	for (int round = 0; round < panel_number(panel, "rounds"); round++) {
		sleep_ms(!round || random() % 4 ? QUIET_MS + random() % 300 :
						  450 + random() % 1200);
		saved += !!strstr(file_read(debugfs_path(panel, "status")), "power saving");
		burst(c, random() % 2 ? 1 : 1 + random() % MAX_BURST);
	}
	sleep_ms(QUIET_MS);
	EXPECT_TRUE(face_shown(panel, c->picture));
	EXPECT_GT(saved, 0);
	EXPECT_EQ(flaws, faults(panel));

	strays = date_frames(c);
	torn = emu_stat(panel, "torn_scans") - torn;
	EXPECT_LE(strays, torn);
	EXPECT_TRUE(!followed || !torn || too_slow("%lld scans were torn", torn));
	for (struct frame *f = c->frames; f < c->frames + c->count; f++)
		EXPECT_TRUE(f->followers < 0 || in_time(c, f));
}
