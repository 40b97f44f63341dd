// SPDX-License-Identifier: GPL-2.0
/* Buffers from another device, as a GPU or a camera would bring them. */
#include <fcntl.h>
#include <linux/udmabuf.h>
#include <sys/ioctl.h>
#include <sys/mman.h>

#include "test.h"

PANEL_FIXTURE(import, true)

TEST_F(import, shows_what_the_exporter_draws)
{
	const struct panel *panel = self->panel;
	struct buffer buffer = { .format = DRM_FORMAT_XRGB8888, .pitch = 4 * panel->width };
	struct udmabuf_create create = { .size = (buffer.pitch * panel->height | 0xffff) + 1 };
	struct scene scene = { kms_open(panel), picture_noise(panel, getpid()), &buffer };
	int exporter = open("/dev/udmabuf", O_RDWR), fd;
	u32 handle;

	if (exporter < 0)
		SKIP(return, "the kernel has no udmabuf");

	create.memfd = memfd_create("frame", MFD_ALLOW_SEALING);
	ASSERT_EQ(0, ftruncate(create.memfd, create.size));
	ASSERT_EQ(0, fcntl(create.memfd, F_ADD_SEALS, F_SEAL_SHRINK));
	buffer.map = mmap(NULL, create.size, PROT_WRITE, MAP_SHARED, create.memfd, 0);
	ASSERT_NE(MAP_FAILED, buffer.map);
	fd = ioctl(exporter, UDMABUF_CREATE, &create);
	ASSERT_LE(0, fd);

	/* Without a DMA mask the kernel warns here, which fails the guest. */
	ASSERT_EQ(0, drmPrimeFDToHandle(scene.kms->fd, fd, &handle));
	ASSERT_EQ(0, drmModeAddFB(scene.kms->fd, panel->width, panel->height, 24, 32, buffer.pitch,
				  handle, &buffer.fb));

	buffer_draw(&buffer, scene.picture);
	ASSERT_EQ(0, kms_set_crtc(scene.kms, &buffer));
	EXPECT_TRUE(glass_shows(panel, scene.picture));
	scene_redraw(&scene);
	EXPECT_TRUE(glass_shows(panel, scene.picture));
}
