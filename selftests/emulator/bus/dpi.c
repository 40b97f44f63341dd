// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "../device/report.h"
#include "../scan/scan.h"
#include "dpi.h"

#define MAX_LINE_US	1000

/**
 * dpi_require() - check a rule on the offered frame
 * @dev: the device
 * @ok: whether the rule holds
 * @why: what is wrong otherwise
 *
 * Return: @ok.
 */
bool dpi_require(struct device *dev, bool ok, const char *why)
{
	return ok || defer_violation(&dev->dpi.deferred, "DPI: %s", why);
}

/**
 * dpi_in_range() - check a timing of the offered frame
 * @dev: the device
 * @what: the timing's name
 * @value: the value
 * @low: the lowest value allowed
 * @high: the highest
 *
 * Return: whether the frame passes.
 */
bool dpi_in_range(struct device *dev, const char *what, u64 value, u64 low, u64 high)
{
	return (value >= low && value <= high) ||
	       defer_violation(&dev->dpi.deferred, "DPI: %s is %llu, outside %llu..%llu",
			       what, value, low, high);
}

/**
 * dpi_check_size() - check the offered frame's size
 * @dev: the device
 * @width: what the chip needs
 * @height: what the chip needs
 *
 * Return: whether the frame passes.
 */
bool dpi_check_size(struct device *dev, int width, int height)
{
	const struct rig_dpi_frame *f = &dev->dpi.offered;

	return (f->hactive == width && f->vactive == height) ||
	       defer_violation(&dev->dpi.deferred, "DPI: the frame is %ux%u, not %dx%d",
			       f->hactive, f->vactive, width, height);
}

/**
 * dpi_check_colmod() - check the offered frame's bus width
 * @dev: the device
 * @colmod: the value of 3Ah
 *
 * Return: whether the frame passes.
 */
bool dpi_check_colmod(struct device *dev, u8 colmod)
{
	int width = dev->dpi.offered.bus_width;

	return colmod >> 4 == (width == 16 ? 5 : 6) ||
	       defer_violation(&dev->dpi.deferred, "DPI: 3Ah is %02Xh, but the bus has %d bits",
			       colmod, width);
}

/**
 * dpi_check_polarities() - check the offered frame's signal polarities
 * @dev: the device
 * @bits: from bit 3 down: VSYNC high, HSYNC high, falling clock, data enable low
 *
 * Return: whether the frame passes.
 */
bool dpi_check_polarities(struct device *dev, u8 bits)
{
	static const struct {
		u32 flag;
		const char *name;
	} signals[] = {
		{ RIG_DPI_DE_LOW, "data enable" },
		{ RIG_DPI_SAMPLE_FALLING, "the dot clock" },
		{ RIG_DPI_HSYNC_HIGH, "HSYNC" },
		{ RIG_DPI_VSYNC_HIGH, "VSYNC" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(signals); i++)
		if (!(bits & BIT(i)) != !(dev->dpi.offered.flags & signals[i].flag))
			return defer_violation(&dev->dpi.deferred,
					       "DPI: the polarity of %s is not the host's",
					       signals[i].name);
	return true;
}

static int receive(struct dpi *dpi, const u8 *payload, u32 len)
{
	struct rig_dpi_frame f;
	size_t size;

	if (len < sizeof(f))
		return -EINVAL;
	memcpy(&f, payload, sizeof(f));
	size = sizeof(u32) * f.hactive * f.vactive;
	if (!size || !f.clock_hz || (f.bus_width != 16 && f.bus_width != 18) ||
	    MAX(f.late_first, MAX(f.late_before_last, f.late_last)) > f.hfront)
		return -EINVAL;

	if (len == sizeof(f) + size) {
		free(dpi->pixels);
		dpi->pixels = memcpy(zalloc(size), payload + sizeof(f), size);
		dpi->stored = false;
	} else if (len != sizeof(f) || !dpi->pixels || f.hactive != dpi->offered.hactive ||
		   f.vactive != dpi->offered.vactive) {
		return -EINVAL;
	}
	dpi->previous = dpi->offered;
	dpi->offered = f;
	return 0;
}

static bool accepts(struct device *dev)
{
	const struct rig_dpi_frame *f = &dev->dpi.offered;

	return dev->spec.chip->dpi->accepts(dev, f) &&
	       dpi_in_range(dev, "VSYNC", f->vsync, 1, DPI_ANY) &&
	       dpi_in_range(dev, "VBP", f->vback, 1, DPI_ANY) &&
	       dpi_in_range(dev, "VFP", f->vfront, 1, DPI_ANY) &&
	       dpi_in_range(dev, "a line in us", dpi_line_clocks(f) * MSEC / f->clock_hz, 0,
			    MAX_LINE_US);
}

/**
 * dpi_frame() - serve %RIG_DPI_FRAME
 * @dev: the device
 * @payload: the request's payload
 * @len: its length in bytes
 *
 * Return: 0, or -EINVAL for a malformed request.
 */
int dpi_frame(struct device *dev, const u8 *payload, u32 len)
{
	bool listening = dev->powered && !dev->in_reset &&
			 (dev->ram.from_dpi || dev->scan.next.external);
	struct dpi *dpi = &dev->dpi;
	int ret = receive(dpi, payload, len);

	if (ret)
		return ret;
	dpi->last_time = dev->now;
	dpi->refused = listening && !accepts(dev);
	/* A sleeping chip may be half set up. */
	if (!dev->scan.next.awake)
		*dpi->deferred.why = '\0';
	deferred_end_frame(dev, &dpi->deferred);
	if (!listening || dpi->refused)
		return 0;

	dev->count[DPI_FRAMES]++;
	scan_catch_up(dev);
	dpi->frame = dpi->offered;
	if (dev->ram.from_dpi && !dpi->stored) {
		dev->spec.chip->dpi->store(dev);
		dpi->stored = true;
	}
	scan_sync(dev);
	return 0;
}

/**
 * dpi_stop() - serve %RIG_DPI_STOP
 * @dev: the device
 */
void dpi_stop(struct device *dev)
{
	free(dev->dpi.pixels);
	dev->dpi = (struct dpi){};
	if (dev->scan.running && dev->scan.frame.external && dev->scan.next.external)
		scan_stop(dev);
}

/**
 * dpi_scan_is_coming() - predict the DPI host's next frame
 * @dev: the device
 *
 * Return: whether it will start a scan.
 */
bool dpi_scan_is_coming(const struct device *dev)
{
	const struct dpi *dpi = &dev->dpi;

	return dev->scan.next.awake && dev->scan.next.external && dpi->pixels && !dpi->refused &&
	       dev->now < dpi->last_time + DPI_TIMEOUT;
}
