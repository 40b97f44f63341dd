// SPDX-License-Identifier: GPL-2.0
/*
 * Overlays in the chip. Each is a run of whole RAM rows: the plane's pixels,
 * and beside them zeros, which show what lies below. The rows stay as they are
 * while the overlay moves along the scan or is hidden, until somebody else
 * needs them.
 */

#include "internal.h"

/**
 * dbilcd_overlays_evict() - some rows of the chip's RAM are about to hold something else
 * @flush: the controller, with &dbilcd_flush.io_lock held
 * @rows: the rows
 */
void dbilcd_overlays_evict(struct dbilcd_flush *flush, struct dbilcd_span rows)
{
	unsigned int i;

	for (i = 0; i < DBILCD_MAX_OVERLAYS; i++)
		if (dbilcd_spans_overlap(flush->residents[i].rows, rows))
			dbilcd_canvas_assign(&flush->residents[i].canvas, NULL);
}

/* Commits to two CRTCs can overtake each other, so the panel may not have left yet. */
static bool dbilcd_overlay_blocked(struct dbilcd_flush *flush, struct dbilcd_span rows)
{
	struct dbilcd_output *out;

	dbilcd_for_each_output(out, flush)
		if (out->on && dbilcd_spans_overlap(dbilcd_panel_rows(out->glass), rows))
			return true;

	return false;
}

static void dbilcd_overlay_settle(struct dbilcd_output *out, struct dbilcd_resident *resident,
				  const struct dbilcd_layer *layer)
{
	struct dbilcd_span rows = dbilcd_overlay_rows(layer);

	if (resident->canvas == layer->canvas && resident->panel == out->glass->index &&
	    resident->rows.start == rows.start && resident->rows.end == rows.end)
		return;

	dbilcd_canvas_forget(layer->canvas);
	dbilcd_canvas_assign(&resident->canvas, NULL);
	if (dbilcd_overlay_blocked(out->flush, rows))
		return;

	dbilcd_overlays_evict(out->flush, rows);
	dbilcd_canvas_assign(&resident->canvas, layer->canvas);
	resident->panel = out->glass->index;
	resident->rows = rows;
	resident->columns = (struct dbilcd_span){ 0, out->glass->width };
}

/* A shrunk plane's canvas can be many times the size of the glass, so it is not kept. */
static void dbilcd_overlay_hide(struct dbilcd_output *out, struct dbilcd_resident *resident)
{
	if (resident->canvas && resident->panel == out->glass->index &&
	    resident->canvas->place.shrink.factor > 1)
		dbilcd_canvas_assign(&resident->canvas, NULL);
}

/**
 * dbilcd_overlays_latch() - plan the update of a panel's overlays
 * @out: the panel, with &dbilcd_flush.io_lock held
 * @pending: see dbilcd_canvas_latch()
 */
void dbilcd_overlays_latch(struct dbilcd_output *out, bool pending)
{
	struct dbilcd_flush *flush = out->flush;
	unsigned int i;

	for (i = 0; i < DBILCD_MAX_OVERLAYS; i++) {
		const struct dbilcd_layer *layer = &out->layers[1 + i];
		struct dbilcd_canvas *canvas = layer->canvas;
		struct dbilcd_place place = {
			out->glass->x + layer->area.x1, layer->ram_row, layer->shrink,
		};

		if (!canvas) {
			dbilcd_overlay_hide(out, &flush->residents[i]);
			continue;
		}

		dbilcd_overlay_settle(out, &flush->residents[i], layer);
		dbilcd_canvas_place(canvas, &place);
		dbilcd_canvas_latch(canvas, &(struct dbilcd_span){ 0, canvas->shown.height }, 1,
				    pending, NULL,
				    dbilcd_cost_window(&flush->bus->cost,
						       dbilcd_wire_bits(DBILCD_RGB666)));
	}
}

static int dbilcd_overlay_send(struct dbilcd_output *out, struct dbilcd_resident *resident,
			       const struct dbilcd_layer *layer)
{
	struct dbilcd_span old = resident->columns, rows = resident->rows;
	const struct dbilcd_window *area = &layer->area;
	u16 x = out->glass->x;
	struct dbilcd_window left = {
		x + old.start, rows.start, x + min(old.end, area->x1), rows.end,
	};
	struct dbilcd_window right = {
		x + max(old.start, area->x2), rows.start, x + old.end, rows.end,
	};

	resident->columns = (struct dbilcd_span){ area->x1, area->x2 };

	return dbilcd_send_layer(out, layer - out->layers, area->y1) ?:
	       dbilcd_send_zeros(out->flush, DBILCD_RGB666, &left) ?:
	       dbilcd_send_zeros(out->flush, DBILCD_RGB666, &right);
}

static int dbilcd_overlays_program(struct dbilcd_flush *flush, const struct dbilcd_overlay *stack)
{
	s64 latched = 0;
	unsigned int i;
	int ret;

	for (i = 0; i < DBILCD_MAX_OVERLAYS; i++) {
		if (!memcmp(&flush->hw->overlays[i], &stack[i], sizeof(*stack)))
			continue;

		ret = dbilcd_hw_set_overlay(flush->hw, i, &stack[i]);
		if (ret)
			return ret;

		latched = dbilcd_scan_in_effect(flush->scan);
	}

	dbilcd_sleep_until(latched);

	return 0;
}

/**
 * dbilcd_overlays_send() - send the overlays of all panels, and stack them by zpos
 * @flush: the controller, with &dbilcd_flush.io_lock held
 *
 * Return: 0 or a negative errno.
 */
int dbilcd_overlays_send(struct dbilcd_flush *flush)
{
	struct dbilcd_overlay stack[DBILCD_MAX_OVERLAYS] = { };
	u16 zpos[DBILCD_MAX_OVERLAYS];
	unsigned int i, slot, count = 0;
	int ret;

	if (!dbilcd_has_overlays(flush->hw->chip) || dbilcd_is_dpi(flush->hw->board))
		return 0;

	for (i = 0; i < DBILCD_MAX_OVERLAYS; i++) {
		struct dbilcd_resident *resident = &flush->residents[i];
		struct dbilcd_output *out = &flush->outputs[resident->panel];
		const struct dbilcd_layer *layer = &out->layers[1 + i];

		if (!out->on || !layer->canvas || layer->canvas != resident->canvas)
			continue;

		ret = dbilcd_overlay_send(out, resident, layer);
		if (ret)
			return ret;

		for (slot = count++; slot && zpos[slot - 1] > layer->zpos; slot--) {
			stack[slot] = stack[slot - 1];
			zpos[slot] = zpos[slot - 1];
		}
		zpos[slot] = layer->zpos;
		stack[slot] = (struct dbilcd_overlay){
			.panel = out->glass->index,
			.ram_row = layer->ram_row,
			.rows = layer->area.y2 - layer->area.y1,
			.line = layer->area.y1,
		};
	}

	return dbilcd_overlays_program(flush, stack);
}
