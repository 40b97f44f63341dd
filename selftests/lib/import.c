// SPDX-License-Identifier: GPL-2.0
/* Framebuffers in memory that another device has exported. */
#include <fcntl.h>
#include <linux/udmabuf.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

#include "kms.h"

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

/* The debug and oldest kernels have no udmabuf, so there another card exports. */
struct buffer *buffer_import(const struct kms *kms, u32 fourcc, const struct picture *picture)
{
	const struct panel *first = panels_load("panels");
	bool card = access("/dev/udmabuf", F_OK);
	char *exporter = card ? panel_card(kms->panel->index ? first : first->next) :
				"/dev/udmabuf";
	/* Neither the rows nor the buffer start where a dumb buffer's would. */
	u32 pitches[4] = { format_bytes(fourcc) * picture->width + 8 };
	u32 handles[4] = {}, offsets[4] = { 64 };
	size_t size = ((offsets[0] + pitches[0] * picture->height) | 0xffff) + 1;
	struct buffer *buffer = allocate(sizeof(*buffer));
	int fd = (card ? from_card : from_udmabuf)(open(exporter, O_RDWR), size, &buffer->map);

	if (fd < 0 || buffer->map == MAP_FAILED)
		die("%s gives no buffer: %m", exporter);
	/* Without a DMA mask the kernel warns here, which fails the guest. */
	if (drmPrimeFDToHandle(kms->fd, fd, handles) ||
	    drmModeAddFB2(kms->fd, picture->width, picture->height, fourcc, handles, pitches,
			  offsets, &buffer->fb, 0))
		die("the buffer of %s is refused: %m", exporter);

	*buffer = (struct buffer){ buffer->fb, fourcc, pitches[0], buffer->map + offsets[0] };
	buffer_draw(buffer, picture);
	return buffer;
}
