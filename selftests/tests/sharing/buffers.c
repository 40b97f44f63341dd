// SPDX-License-Identifier: GPL-2.0
/*
 * Buffers that are shared with another device, as with a GPU or a camera. QEMU has no caches,
 * so the traces show only that the copies and the cache maintenance are asked for.
 */
#include <fcntl.h>
#include <sys/mman.h>

#include "layer.h"
#include "test.h"

#define TRACING "/sys/kernel/tracing/"

/* Records the next @events, in place of any earlier ones. */
static void trace_start(const char *events)
{
	int fd = open(TRACING "set_event", O_WRONLY | O_TRUNC);

	close(open(TRACING "trace", O_WRONLY | O_TRUNC));
	if (file_write(TRACING "buffer_size_kb", "64") || dprintf(fd, "%s\n", events) < 0)
		die("cannot trace %s: %m", events);
	close(fd);
}

static char *trace_stop(void)
{
	close(open(TRACING "set_event", O_WRONLY | O_TRUNC));
	return file_read(TRACING "trace");
}

static bool covers(const struct rect *clips, int count, int x, int y)
{
	for (const struct rect *clip = clips; clip < clips + count; clip++)
		if (x >= clip->x && x < clip->x + clip->width &&
		    y >= clip->y && y < clip->y + clip->height)
			return true;
	return false;
}

/* Whether the trace has one copy for each run of damaged pixels, in order, and no other. */
static bool was_read_once(const struct buffer *buffer, const struct picture *picture,
			  const struct rect *clips, int count)
{
	int cpp = format_bytes(buffer->format);
	char *at = trace_stop();

	for (int y = 0; y < picture->height; y++) {
		for (int x = 0; x < picture->width; x++) {
			int start = x;
			char *wanted;

			while (covers(clips, count, x, y))
				x++;
			if (x == start)
				continue;
			wanted = format("offset=%d size=%d", y * buffer->pitch + start * cpp,
					(x - start) * cpp);
			at = strstr(at, "offset=") ?: "nothing";
			if (strcspn(at, "\n") != strlen(wanted) ||
			    strncmp(at, wanted, strlen(wanted)))
				return note("row %d was read as %.24s, not as %s", y, at, wanted);
			at++;
		}
	}
	return !strstr(at, "offset=") || note("more was read than was damaged");
}

PANEL_FIXTURE(import, true)

TEST_F(import, shows_what_the_exporter_draws)
{
	const struct panel *panel = self->panel;
	struct scene scene = { kms_open(panel), picture_noise(panel, getpid()), NULL };

	scene.buffer = buffer_import(scene.kms, DRM_FORMAT_XRGB8888, scene.picture);
	ASSERT_EQ(0, kms_set_crtc(scene.kms, scene.buffer));
	ASSERT_TRUE(glass_shows(panel, scene.picture));
	scene_redraw(&scene);
	EXPECT_TRUE(glass_shows(panel, scene.picture));
}

PANEL_FIXTURE(shared, panel_checks(panel, "shared"))

TEST_F(shared, an_import_is_read_once_in_row_order)
{
	const struct panel *panel = self->panel;
	const struct rect all = { 0, 0, panel->width, panel->height };
	const struct rect clips[] = {
		{ 30, 20, 15, 25 }, { 5, 6, 31, 19 }, { 2, 30, 3, 3 }, { 32, 22, 4, 4 },
	};
	const u32 formats[] = { DRM_FORMAT_XRGB8888, DRM_FORMAT_RGB565 };
	struct scene scene = scene_start(panel);

	for (size_t i = 0; i < ARRAY_SIZE(formats); i++) {
		struct picture *picture = picture_noise(panel, i), *other = picture_noise(panel, 9);
		struct buffer *buffer = buffer_import(scene.kms, formats[i], picture);

		trace_start("dbilcd_read");
		ASSERT_EQ(0, kms_flip(scene.kms, buffer, NULL, 0, 0));
		EXPECT_TRUE(was_read_once(buffer, picture, &all, 1));
		EXPECT_TRUE(glass_shows(panel, picture));

		for (size_t n = 0; n < ARRAY_SIZE(clips); n++)
			picture_copy(picture, other, clips[n]);
		buffer_draw(buffer, other);
		trace_start("dbilcd_read");
		ASSERT_EQ(0, kms_flip(scene.kms, buffer, clips, ARRAY_SIZE(clips), 0));
		EXPECT_TRUE(was_read_once(buffer, picture, clips, ARRAY_SIZE(clips)));
		EXPECT_TRUE(glass_shows(panel, picture));
	}
}

/* The bytes that were written back and then invalidated; -1 if any got only one of the two. */
static long synced_bytes(const struct panel *panel)
{
	char *clean = format("for_device: %s ", panel->device);
	char *drop = format("for_cpu: %s ", panel->device);
	char *trace = trace_stop(), *range = NULL, *line;
	long bytes = 0;

	while ((line = strsep(&trace, "\n"))) {
		if (strstr(line, clean) && !range) {
			range = strstr(line, "dma_addr=");
		} else if (strstr(line, drop) && range && strstr(line, range)) {
			bytes += atol(strstr(range, "size=") + strlen("size="));
			range = NULL;
		} else if (strstr(line, clean) || strstr(line, drop)) {
			return -1;
		}
	}
	return range ? -1 : bytes;
}

TEST_F(shared, an_export_is_synced_before_it_is_read)
{
	static const char events[] = "dma_sync_single_for_device dma_sync_single_for_cpu";
	const struct panel *panel = self->panel;
	struct scene scene = scene_start(panel);
	drmModeFB *fb = drmModeGetFB(scene.kms->fd, scene.buffer->fb);
	long pitch = scene.buffer->pitch;
	int fd;

	trace_start(format("%s dbilcd_read", events));
	scene_redraw(&scene);
	EXPECT_EQ(NULL, strstr(trace_stop(), " size="));

	trace_start("dma_map_sg");
	ASSERT_EQ(0, drmPrimeHandleToFD(scene.kms->fd, fb->handle, DRM_RDWR, &fd));
	EXPECT_NE(NULL, strstr(trace_stop(), format("dma_map_sg: %s ", panel->device)));

	/* The dma-buf outlives the buffer's handles. */
	for (u32 handle = 1; handle <= fb->handle; handle++)
		ASSERT_EQ(0, drmCloseBufferHandle(scene.kms->fd, handle));
	scene.buffer->map = mmap(NULL, pitch * panel->height, PROT_WRITE, MAP_SHARED, fd, 0);
	ASSERT_NE(MAP_FAILED, scene.buffer->map);

	trace_start(events);
	scene_redraw(&scene);
	EXPECT_EQ((panel->height - 1) * pitch + 4 * panel->width, synced_bytes(panel));
	EXPECT_TRUE(glass_shows(panel, scene.picture));

	trace_start(events);
	ASSERT_EQ(0, kms_dirty(scene.kms, scene.buffer, RECT(3, 40, 5, 2)));
	EXPECT_EQ(pitch + 4 * 5, synced_bytes(panel));
}

PANEL_FIXTURE(layered, panel_checks(panel, "layered"))

TEST_F(layered, an_imported_overlay_is_read_once_in_row_order)
{
	struct scene scene = scene_start(self->panel);

	for (int shrink = 1; shrink <= 2; shrink++) {
		struct picture *source = layer_noise(20 * shrink, 18 * shrink, shrink);
		struct layer layer = layer_new(scene.kms, 0, DRM_FORMAT_ARGB8888, source);

		layer.buffer = buffer_import(scene.kms, DRM_FORMAT_ARGB8888, source);
		layer.shrink = shrink;
		trace_start("dbilcd_read");
		ASSERT_EQ(0, layers_commit(&layer, 1));
		EXPECT_TRUE(was_read_once(layer.buffer, source,
					  &RECT(0, 0, source->width, source->height), 1));
		EXPECT_TRUE(layers_shown(self->panel, scene.picture, &layer, 1));
	}
}
