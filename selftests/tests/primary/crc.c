// SPDX-License-Identifier: GPL-2.0
/* The CRTC's CRCs in debugfs, read as IGT reads them, against the glass. */
#include <fcntl.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>

#include "primary.h"
#include "show.h"

struct entry {
	u32 frame;
	u32 crc;
};

static char *crc_path(const struct kms *kms, const char *name)
{
	struct stat card;

	if (fstat(kms->fd, &card))
		die("fstat: %m");
	return format("/sys/kernel/debug/dri/%u/crtc-0/crc/%s", minor(card.st_rdev), name);
}

static int crc_open(const struct kms *kms)
{
	int fd;

	if (file_write(crc_path(kms, "control"), "auto"))
		die("the CRTC has no CRC source \"auto\"");
	fd = open(crc_path(kms, "data"), O_RDONLY);
	if (fd < 0)
		die("cannot open the CRCs: %m");
	return fd;
}

static bool crc_comes(int fd, int ms)
{
	return poll(&(struct pollfd){ .fd = fd, .events = POLLIN }, 1, ms) == 1;
}

static struct entry crc_next(int fd)
{
	struct entry entry;
	char line[64];

	if (!crc_comes(fd, 1000) || read(fd, line, sizeof(line)) <= 0 ||
	    sscanf(line, "%x %x", &entry.frame, &entry.crc) != 2)
		die("no CRC within a second");
	return entry;
}

static u32 crc_at(int fd, u32 frame)
{
	struct entry entry = crc_next(fd);

	while (entry.frame < frame)
		entry = crc_next(fd);
	return entry.crc;
}

static u32 crc_now(const struct kms *kms, int fd)
{
	drmVBlank vblank = { .request.type = DRM_VBLANK_RELATIVE };

	if (drmWaitVBlank(kms->fd, &vblank))
		die("no vblank count: %m");
	return crc_at(fd, vblank.reply.sequence + 1);
}

/* The CRC of @picture when it is drawn plainly. */
static u32 crc_of(const struct kms *kms, int fd, const struct picture *picture)
{
	if (kms_commit(kms, buffer_new(kms, DRM_FORMAT_XRGB8888, picture), 0) ||
	    !glass_shows(kms->panel, picture))
		die("a plain picture is not shown");
	return crc_now(kms, fd);
}

PANEL_FIXTURE(crc, panel_checks(panel, "crc"))

TEST_F(crc, one_for_each_vblank)
{
	struct scene scene = scene_start(self->panel);
	int fd = crc_open(scene.kms);
	struct entry first = crc_next(fd);

	for (u32 i = 1; i < 20; i++) {
		struct entry entry = crc_next(fd);

		EXPECT_EQ(first.frame + i, entry.frame);
		EXPECT_EQ(first.crc, entry.crc);
	}
	ASSERT_EQ(0, kms_set_dpms(scene.kms, false));
	ASSERT_EQ(0, kms_set_dpms(scene.kms, true));
	EXPECT_EQ(first.crc, crc_now(scene.kms, fd));
	EXPECT_EQ(first.crc, crc_of(scene.kms, fd, scene.picture));
	close(fd);
	EXPECT_EQ(-EINVAL, file_write(crc_path(scene.kms, "control"), "plane1"));
}

TEST_F(crc, changes_after_the_vblank_of_a_flip)
{
	struct scene scene = scene_start(self->panel);
	struct picture *other = picture_noise(self->panel, 0);
	struct buffer *buffer = buffer_new(scene.kms, DRM_FORMAT_XRGB8888, other);
	int fd = crc_open(scene.kms);
	u32 after = crc_of(scene.kms, fd, other), before = crc_of(scene.kms, fd, scene.picture);
	struct drm_event_vblank event;

	ASSERT_NE(before, after);
	ASSERT_EQ(0, drmModePageFlip(scene.kms->fd, scene.kms->crtc, buffer->fb,
				     DRM_MODE_PAGE_FLIP_EVENT, NULL));
	ASSERT_EQ(sizeof(event), read(scene.kms->fd, &event, sizeof(event)));
	EXPECT_EQ(before, crc_at(fd, event.sequence));
	EXPECT_EQ(after, crc_at(fd, event.sequence + 1));
	EXPECT_TRUE(glass_shows_soon(self->panel, other));
}

TEST_F(crc, follows_the_picture_and_not_the_way_to_it)
{
	const struct panel *panel = self->panel;
	struct scene scene = scene_start(panel);
	const struct kms *kms = scene.kms;
	struct rect src = { 2, 1, 12, 9 }, corner = { panel->width - 1, panel->height - 1, 1, 1 };
	int fd = crc_open(kms);
	u32 crc = crc_now(kms, fd);

	ASSERT_EQ(0, kms_commit(kms, buffer_new(kms, DRM_FORMAT_BGR888, scene.picture), 0));
	EXPECT_EQ(crc, crc_now(kms, fd));

	ASSERT_EQ(0, kms_commit(kms, scene.buffer, 0));
	scene.picture->pixels[panel->width * panel->height - 1] ^= 0x000400;
	buffer_draw(scene.buffer, scene.picture);
	ASSERT_EQ(0, kms_dirty(kms, scene.buffer, corner));
	EXPECT_NE(crc, crc_now(kms, fd));
	crc = crc_now(kms, fd);
	EXPECT_EQ(crc, crc_of(kms, fd, scene.picture));

	ASSERT_EQ(0, place(kms, scene.buffer, src, 7, -2, 1));
	crc = crc_now(kms, fd);
	EXPECT_EQ(crc, crc_of(kms, fd, placed(panel, scene.picture, src, 7, -2, 1)));

	ASSERT_EQ(0, kms_commit(kms, scene.buffer, 0));
	ASSERT_EQ(0, set_twisted(kms, true));
	crc = crc_now(kms, fd);
	ASSERT_EQ(0, set_twisted(kms, false));
	picture_apply_lut(scene.picture, lut_twisted());
	EXPECT_EQ(crc, crc_of(kms, fd, scene.picture));
}

TEST_F(crc, leaves_out_the_lines_beyond_a_band)
{
	struct scene scene = scene_start(self->panel);
	int fd = crc_open(scene.kms);
	u32 crc;

	ASSERT_EQ(0, sysfs_write(self->panel, "partial_lines", "8"));
	crc = crc_now(scene.kms, fd);
	ASSERT_EQ(0, sysfs_write(self->panel, "partial_lines", "0"));
	picture_fill(scene.picture, scan_lines(self->panel, 8, 4), WHITE);
	EXPECT_NE(crc, crc_of(scene.kms, fd, scene.picture));
	ASSERT_EQ(0, sysfs_write(self->panel, "partial_lines", "8"));
	EXPECT_EQ(crc, crc_now(scene.kms, fd));
}

TEST_F(crc, pauses_while_the_chip_lacks_the_picture)
{
	struct scene scene = scene_start(self->panel);
	int fd = crc_open(scene.kms);
	u32 crc;

	emu_run(self->panel, "fault spi-dead");
	scene_redraw(&scene);
	while (crc_comes(fd, 0))
		crc_next(fd);
	EXPECT_FALSE(crc_comes(fd, 40));
	emu_run(self->panel, "fault none");
	crc = crc_next(fd).crc;
	EXPECT_TRUE(glass_shows_soon(self->panel, scene.picture));
	EXPECT_EQ(crc, crc_of(scene.kms, fd, scene.picture));
}

TEST_F(crc, can_be_closed_after_an_unbind)
{
	struct scene scene = scene_start(self->panel);
	int fd = crc_open(scene.kms);

	ASSERT_EQ(0, panel_unbind(self->panel));
	munmap(scene.buffer->map, scene.buffer->pitch * self->panel->height);
	close(scene.kms->fd);
	sleep_ms(100);
	close(fd);
	ASSERT_EQ(0, show_bind(self->panel));
	scene = scene_start(self->panel);
	EXPECT_TRUE(glass_shows(self->panel, scene.picture));
}

PANEL_FIXTURE(layered, panel_checks(panel, "layered"))

TEST_F(layered, crc_is_of_the_pixels_that_the_chip_keeps)
{
	struct scene scene = scene_start(self->panel);
	struct rect src = { 0, 0, 30, 21 };
	int fd = crc_open(scene.kms);
	u32 crc;

	ASSERT_EQ(0, place(scene.kms, scene.buffer, src, 4, 9, 3));
	crc = crc_now(scene.kms, fd);
	EXPECT_EQ(crc, crc_of(scene.kms, fd, placed(self->panel, scene.picture, src, 4, 9, 3)));
}

TEST_F(layered, crc_is_of_the_blend)
{
	struct scene scene = scene_start(self->panel);
	int fd = crc_open(scene.kms);
	struct layer layers[2];
	struct picture *seen;
	u32 crc;

	for (int i = 0; i < 2; i++) {
		layers[i] = layer_new(scene.kms, i, DRM_FORMAT_ARGB8888, layer_noise(30, 26, i));
		layers[i].x = 3 + 5 * i;
		layers[i].y = 9 - i;
		layers[i].zpos = 2 - i;
	}
	layers[0].shrink = 2;
	layers[0].phase = 1;
	ASSERT_EQ(0, layers_commit(layers, 2));
	crc = crc_now(scene.kms, fd);
	seen = glass_read(self->panel, GLASS_CODES);

	layers[0].hidden = true;
	layers[1].hidden = true;
	ASSERT_EQ(0, layers_commit(layers, 2));
	EXPECT_NE(crc, crc_now(scene.kms, fd));
	EXPECT_EQ(crc, crc_of(scene.kms, fd, seen));
}
