/* SPDX-License-Identifier: GPL-2.0 */
#ifndef RIG_H
#define RIG_H

#include <linux/types.h>

#include "../../../drivers/gpu/drm/dbilcd/compat/compat.h"
#include "../protocol.h"

/**
 * struct rig_call - one exchange with the emulator
 * @request: what to ask. A time of 0 means now; an earlier one is honoured as
 *	far back as the previous request. Holds the time used afterwards.
 * @tx: the request's payload
 * @rx: room for the reply's payload
 * @rx_size: size of @rx
 * @reply: the answer
 */
struct rig_call {
	struct rig_request request;
	const void *tx;
	void *rx;
	size_t rx_size;
	struct rig_reply reply;
};

/**
 * enum rig_open_mode - modes of the semihosting open call
 * @RIG_OPEN_READ: read
 * @RIG_OPEN_WRITE: write; for the name ":tt", QEMU's standard output
 * @RIG_OPEN_APPEND: append; for the name ":tt", QEMU's standard error
 */
enum rig_open_mode {
	RIG_OPEN_READ = 1,
	RIG_OPEN_WRITE = 5,
	RIG_OPEN_APPEND = 9,
};

long rig_host_open(const char *name, enum rig_open_mode mode);
int rig_host_write(long fd, const void *buf, size_t len);
void rig_host_exit(void);

int rig_link_open(void);
void rig_link_set_edge_handler(void (*handler)(unsigned int pin));
int rig_call(struct rig_call *call);
int rig_ask(enum rig_op op, u32 arg0, u32 arg1, u32 arg2);
int rig_hello(struct rig_host_info *info);
void rig_sleep_until(u64 time, unsigned int state);

int rig_files_register(void);
void rig_pwm_mux(u32 pin, u32 function);

extern struct platform_driver rig_clocks_driver;
extern struct platform_driver rig_gpio_driver;
extern struct platform_driver rig_pwm_driver;
extern struct platform_driver rig_spi_driver;

#endif
