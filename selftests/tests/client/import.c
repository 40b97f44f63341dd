// SPDX-License-Identifier: GPL-2.0
/* Buffers from another device, as a GPU or a camera would bring them. */
#include <fcntl.h>
#include <linux/udmabuf.h>
#include <sys/ioctl.h>
#include <sys/mman.h>

#include "test.h"

/* Each returns a dma-buf of @size bytes, and maps its memory as the exporter sees it. */
static int from_udmabuf(int exporter, size_t size, u8 **map)
{
	struct udmabuf_create create = { memfd_create("frame", MFD_ALLOW_SEALING), .size = size };

	if (ftruncate(create.memfd, size) || fcntl(create.memfd, F_ADD_SEALS, F_SEAL_SHRINK))
		die("memfd: %m");
	*map = mmap(NULL, size, PROT_WRITE, MAP_SHARED, create.memfd, 0);
	return ioctl(exporter, UDMABUF_CREATE, &create);
}

static int from_card(int exporter, size_t size, u8 **map)
{
	u64 offset, length;
	u32 handle, pitch;
	int fd;

	if (drmModeCreateDumbBuffer(exporter, 1024, size / 4096, 32, 0, &handle, &pitch, &length) ||
	    drmModeMapDumbBuffer(exporter, handle, &offset) ||
	    drmPrimeHandleToFD(exporter, handle, 0, &fd))
		die("the other card cannot export: %m");
	*map = mmap(NULL, size, PROT_WRITE, MAP_SHARED, exporter, offset);
	return fd;
}

static bool is_shown(const struct panel *panel, const char *exporter,
		     int (*export)(int exporter, size_t size, u8 **map))
{
	struct buffer buffer = { .format = DRM_FORMAT_XRGB8888, .pitch = 4 * panel->width };
	struct scene scene = { kms_open(panel), picture_noise(panel, getpid()), &buffer };
	size_t size = (buffer.pitch * panel->height | 0xffff) + 1;
	int fd = export(open(exporter, O_RDWR), size, &buffer.map);
	u32 handle;

	if (fd < 0 || buffer.map == MAP_FAILED)
		die("%s gives no buffer: %m", exporter);
	/* Without a DMA mask the kernel warns here, which fails the guest. */
	if (drmPrimeFDToHandle(scene.kms->fd, fd, &handle) ||
	    drmModeAddFB(scene.kms->fd, panel->width, panel->height, 24, 32, buffer.pitch, handle,
			 &buffer.fb))
		return note("the buffer of %s is refused: %m", exporter);

	buffer_draw(&buffer, scene.picture);
	if (kms_set_crtc(scene.kms, &buffer) || !glass_shows(panel, scene.picture))
		return note("the buffer of %s is not shown", exporter);
	scene_redraw(&scene);
	return glass_shows(panel, scene.picture);
}

PANEL_FIXTURE(import, true)

/* The debug kernel has no udmabuf, so there the guest's first or second card exports. */
TEST_F(import, shows_what_the_exporter_draws)
{
	const struct panel *panel = self->panel, *first = panels_load("panels");

	EXPECT_TRUE(kernel_is_instrumented() ?
		    is_shown(panel, panel_card(panel->index ? first : first->next), from_card) :
		    is_shown(panel, "/dev/udmabuf", from_udmabuf));
}
