// SPDX-License-Identifier: GPL-2.0
/* ILI9325's registers, and the values that they refuse. */
#include "../device/report.h"
#include "ili9325.h"

/**
 * ili9325_require() - count a violation by the indexed register unless a rule holds
 * @dev: the device
 * @ok: whether the rule holds
 * @why: what is wrong otherwise
 *
 * Return: @ok.
 */
bool ili9325_require(struct device *dev, bool ok, const char *why)
{
	u8 index = dev->ili9325->index;

	if (!ok)
		violation(dev, "R%02Xh %s: %s", index, ili9325_registers[index].name ?: "?", why);
	return ok;
}

static bool in_range(struct device *dev, const char *field, int value, int low, int high)
{
	char why[80];

	if (value >= low && value <= high)
		return true;
	snprintf(why, sizeof(why), "%s is %d, outside %d..%d", field, value, low, high);
	return ili9325_require(dev, false, why);
}

static bool is_d(const struct device *dev)
{
	return dev->spec.variant == VARIANT_D;
}

static bool check_entry(struct device *dev, u16 v)
{
	return ili9325_require(dev, !(v & ENTRY_TRI) || v & ENTRY_DFM, "on SPI, TRI needs DFM");
}

/* Start-up lists write 0 here, whatever the variant. */
static bool check_resize(struct device *dev, u16 v)
{
	return ili9325_require(dev, !v || !is_d(dev), "ILI9325D cannot shrink") &&
	       ili9325_require(dev, (v & 3) != 2, "RSZ 2 is illegal") &&
	       in_range(dev, "a remainder", MAX(v >> 8, v >> 4 & 3), 0, v & 3);
}

static bool check_is_d(struct device *dev, u16 v)
{
	return ili9325_require(dev, is_d(dev), "only ILI9325D has it");
}

static bool check_porches(struct device *dev, u16 v)
{
	return in_range(dev, "the front porch", v >> 8, 2, 14) &&
	       in_range(dev, "the back porch", v & 15, 2, 14) &&
	       in_range(dev, "the porches' sum", (v >> 8) + (v & 15), 4, 16);
}

static bool check_idle_area(struct device *dev, u16 v)
{
	if (is_d(dev) ? !in_range(dev, "PTS", v >> 8, 0, 3) :
			!ili9325_require(dev, (v >> 8 & 3) != 1, "PTS 1 and 5 are illegal"))
		return false;
	return ili9325_require(dev, !(v & BIT(4)), "PTG 1 and 3 are illegal") &&
	       (!(v & BIT(5)) || in_range(dev, "ISC", v & 15, 1, 15));
}

static bool check_marker(struct device *dev, u16 v)
{
	return ili9325_require(dev, BIT(v & 7) & (BIT(0) | BIT(1) | BIT(3) | BIT(5)),
			       "FMI is none of 0, 1, 3 and 5");
}

static bool check_interface(struct device *dev, u16 v)
{
	return ili9325_require(dev, !(v & 0x0130), "the RGB and VSYNC interfaces are not wired");
}

static bool check_pumps(struct device *dev, u16 v)
{
	int first = v >> 4 & 7, second = v >> 8;

	return ili9325_require(dev, (v & 7) != 6, "VC 6 is illegal") &&
	       ili9325_require(dev, first == 7 || first <= second + 2,
			       "pump 1 is slower than pump 2");
}

static bool check_column(struct device *dev, u16 v)
{
	return in_range(dev, "the column", v, 0, 239);
}

static bool check_row(struct device *dev, u16 v)
{
	return in_range(dev, "the row", v, 0, 319);
}

static bool check_rate(struct device *dev, u16 v)
{
	return in_range(dev, "FRS", v, 0, is_d(dev) ? 13 : 14);
}

static bool check_gates(struct device *dev, u16 v)
{
	int lines = 8 * ((v >> 8 & 63) + 1);

	return in_range(dev, "the number of lines", lines, dev->spec.panel[0].height, 320) &&
	       in_range(dev, "the last gate", 8 * (v & 63) + lines, 8, 320);
}

static bool check_line(struct device *dev, u16 v)
{
	return in_range(dev, "RTNI", v & 31, 16, 31);
}

static bool refuse_otp(struct device *dev, u16 v)
{
	return ili9325_require(dev, !v, "it programs one-time memory");
}

const struct ili9325_register ili9325_registers[256] = {
	/* Start-up lists write 1 here, which starts the oscillator of its relatives. */
	[R_CODE] = { "CODE", 0x0001 },
	[R_OUTPUT] = { "OUTPUT", 0x0500 },
	[0x02] = { "WAVEFORM", 0x0700 },
	[R_ENTRY] = { "ENTRY", 0xd0b8, 0x0030, check_entry },
	[R_RESIZE] = { "RESIZE", 0x0333, 0, check_resize },
	[0x05] = { "WIDEN", 0x0003, 0, check_is_d },
	[R_DISPLAY] = { "DISPLAY", 0x313b },
	[R_PORCH] = { "PORCH", 0x0f0f, 0x0808, check_porches },
	[R_IDLE_AREA] = { "IDLEAREA", 0x073f, 0, check_idle_area },
	[R_MARKER] = { "MARKER", 0x000f, 0, check_marker },
	[0x0c] = { "INTERFACE", 0x7133, 0, check_interface },
	[R_MARKER_LINE] = { "MARKERLINE", 0x01ff },
	[0x0f] = { "POLARITY", 0x001b },
	[R_POWER] = { "POWER", 0x17f3 },
	[R_PUMPS] = { "PUMPS", 0x0777, 0x0770, check_pumps },
	[R_REFERENCE] = { "REFERENCE", 0x009f },
	[0x13] = { "VCOMSWING", 0x1f00 },
	[R_X] = { "X", 0x00ff, 0, check_column },
	[R_Y] = { "Y", 0x01ff, 0, check_row },
	[R_RAM] = { "RAM" },
	[0x29] = { "VCOMHIGH", 0x003f },
	[R_RATE] = { "RATE", 0x000f, 0x000b, check_rate },
	[0x30 ... 0x32] = { "PFINE", 0x0707 },
	[0x35] = { "PSLOPE", 0x0707 },
	[0x36] = { "PAMPLITUDE", 0x1f0f },
	[0x37 ... 0x39] = { "NFINE", 0x0707 },
	[0x3c] = { "NSLOPE", 0x0707 },
	[0x3d] = { "NAMPLITUDE", 0x1f0f },
	[R_LEFT] = { "LEFT", 0x00ff, 0, check_column },
	[R_RIGHT] = { "RIGHT", 0x00ff, 239, check_column },
	[R_TOP] = { "TOP", 0x01ff, 0, check_row },
	[R_BOTTOM] = { "BOTTOM", 0x01ff, 319, check_row },
	[R_GATES] = { "GATES", 0xbf3f, 0x2700, check_gates },
	[R_BASE_IMAGE] = { "BASEIMAGE", 0x0007 },
	[0x66] = { "SPIREAD", 0x0001, 0, check_is_d },
	[R_SCROLL] = { "SCROLL", 0x01ff, 0, check_row },
	[0x80 ... 0x82] = { "IMAGE1", 0x01ff, 0, check_row },
	[0x83 ... 0x85] = { "IMAGE2", 0x01ff, 0, check_row },
	[R_LINE] = { "LINE", 0x031f, 0x0010, check_line },
	[0x92] = { "GATEGAP", 0x0700, 0x0600 },
	/* Lists that came from ILI9320 write these with that chip's fields. */
	[0x93] = { "UNDOCUMENTED", 0xffff },
	[0x95] = { "RGBLINE", 0xffff, 0x0200 },
	[0x97] = { "RGBGATEGAP", 0xffff, 0x0c00 },
	[0x98] = { "UNDOCUMENTED", 0xffff },
	[0xa1] = { "OTPWRITE", 0xffff, 0, refuse_otp },
	[0xa2] = { "OTPSTATUS", 0xffff },
	[0xa5] = { "OTPKEY", 0xffff, 0, refuse_otp },
	[0xdd ... 0xde] = { "DIGITALGAMMA", 0xffff, 0, check_is_d },
	[0xe3] = { "UNDOCUMENTED", 0xffff },
	[0xe5] = { "UNDOCUMENTED", 0xffff },
	[0xe7] = { "UNDOCUMENTED", 0xffff },
	[0xef] = { "UNDOCUMENTED", 0xffff },
};
