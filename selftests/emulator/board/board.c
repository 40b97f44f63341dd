// SPDX-License-Identifier: GPL-2.0
/* Builds the board and its devices from their descriptions. */
#include <stdlib.h>

#include "../bus/pins.h"
#include "../scan/glass.h"
#include "board.h"
#include "parse.h"

static struct device *device_create(const struct spec *spec, struct log *log)
{
	struct device *dev = zalloc(sizeof(*dev));

	dev->spec = *spec;
	dev->log = log;
	dev->powered = spec->power == UNSET;
	dev->selected = spec->no_cs;
	for (int i = 0; i < MAX_PANELS; i++) {
		glass_init(&dev->glass[i], &dev->spec.panel[i]);
		if (i < MAX(spec->panels, 1) && spec->panel[i].backlight == UNSET)
			dev->glass[i].backlight = RIG_PWM_FULL;
	}
	dev->ram.pixel = zalloc(spec->rows * sizeof(*dev->ram.pixel));
	dev->tear.writer = zalloc(spec->rows * sizeof(*dev->tear.writer));
	dev->ram.seed = spec->cs;
	dev->scan.due = NEVER;
	dev->touch.due = NEVER;
	if (spec->chip->touch)
		dev->touch.state = zalloc(spec->chip->touch->state_size);
	if (spec->chip->circuits)
		dev->circuit_state = zalloc(spec->chip->circuits->state_size);
	if (spec->chip->decoder) {
		dev->decoder_state = zalloc(spec->chip->decoder->state_size);
		device_reset(dev, RESET_POWER);
	}
	return dev;
}

static void device_destroy(struct device *dev)
{
	if (dev->spec.chip->decoder)
		dev->spec.chip->decoder->flush_log(dev);
	for (int i = 0; i < MAX_PANELS; i++)
		glass_free(&dev->glass[i]);
	free(dev->ram.pixel);
	free(dev->tear.writer);
	free(dev->dpi.pixels);
	free(dev->decoder_state);
	free(dev->circuit_state);
	free(dev->touch.state);
	free(dev);
}

/**
 * board_create() - make a board without devices
 *
 * Return: the board, for board_destroy().
 */
struct board *board_create(void)
{
	struct board *board = zalloc(sizeof(*board));

	spi_host_init(&board->host);
	return board;
}

/**
 * board_destroy() - free a board and its devices, and close its logs
 * @board: the board
 */
void board_destroy(struct board *board)
{
	for (int i = 0; i < board->count; i++)
		device_destroy(board->devices[i]);
	log_close(&board->log);
	free(board->wire.words);
	free(board);
}

static struct device *find_display(const struct board *board, int cs)
{
	for (int i = 0; i < board->count; i++)
		if (board->devices[i]->spec.panels && board->devices[i]->spec.cs == cs)
			return board->devices[i];
	return NULL;
}

/**
 * board_add() - add a device
 * @board: the board
 * @text: its SPEC
 * @err: where to write the reason for a refusal
 *
 * Return: 0, or -EINVAL with the reason in @err.
 */
int board_add(struct board *board, const char *text, FILE *err)
{
	struct device *dev;
	struct spec spec;
	int ret = spec_parse(&spec, text, err);

	/* Chip selects differ, which also bounds the number of devices. */
	for (int i = 0; !ret && i < board->count; i++)
		ret = spec_check_pair(&board->devices[i]->spec, &spec, err);
	if (ret)
		return ret;
	if (spec.chip->touch && !find_display(board, spec.over))
		return refuse(err, "over=%d: no earlier display is on cs=%d", spec.over, spec.over);

	spi_host_describe(&board->host, &spec.host);
	/* Modules pull RESX up. */
	if (spec.reset != UNSET)
		board->pins[spec.reset] = true;
	dev = device_create(&spec, &board->log);
	if (spec.chip->touch)
		dev->touch.display = find_display(board, spec.over);
	board->devices[board->count++] = dev;
	return 0;
}
