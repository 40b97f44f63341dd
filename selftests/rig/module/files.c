// SPDX-License-Identifier: GPL-2.0
/*
 * What the rig offers to user space:
 *
 * /dev/emu			write a command, each word ended by a NUL; then read its
 *				output, or the reason why the write failed
 * /dev/host-stdout, -stderr	the streams of scripts/guest
 * /dev/host-exit		write the exit status, and the guest ends
 * /sys/class/misc/emu/idle_ns	how long the CPUs have been idle
 */

#include <linux/console.h>
#include <linux/fs.h>
#include <linux/kernel_stat.h>
#include <linux/miscdevice.h>
#include <linux/module.h>
#include <linux/sched/signal.h>
#include <linux/sizes.h>
#include <linux/slab.h>
#include <linux/tick.h>
#include <linux/vmalloc.h>

#include "rig.h"

struct emu_output {
	size_t len;
	char data[] __counted_by(len);
};

struct host_file {
	struct miscdevice misc;
	const char *host_name;
	enum rig_open_mode mode;
	bool ends_guest;
	long fd;
};

/* Protects emu_buffer, and the output that each open file holds. */
static DEFINE_MUTEX(emu_lock);
static void *emu_buffer;

static int emu_run(struct file *file, struct rig_call *call)
{
	struct emu_output *output;

	guard(mutex)(&emu_lock);

	rig_call(call);

	output = kvmalloc(struct_size(output, data, call->reply.len), GFP_KERNEL);
	if (!output)
		return -ENOMEM;
	output->len = call->reply.len;
	memcpy(output->data, emu_buffer, output->len);

	kvfree(file->private_data);
	file->private_data = output;

	return call->reply.status;
}

static ssize_t emu_write(struct file *file, const char __user *buf, size_t len, loff_t *pos)
{
	struct rig_call call = {
		.request = { .op = RIG_COMMAND, .len = len },
		.rx = emu_buffer,
		.rx_size = RIG_MAX_PAYLOAD,
	};
	int ret;

	if (len > SZ_4K)
		return -E2BIG;

	call.tx = memdup_user(buf, len);
	if (IS_ERR(call.tx))
		return PTR_ERR(call.tx);

	while ((ret = emu_run(file, &call)) > 0) {
		rig_sleep_until(call.reply.retry, TASK_KILLABLE);
		if (fatal_signal_pending(current)) {
			ret = -EINTR;
			break;
		}
		call.request.arg[0] = ret;
		call.request.time = 0;
	}
	kfree(call.tx);

	/* A failed write does not pass *pos on, yet its reason must be read from the start. */
	*pos = 0;
	file->f_pos = 0;

	return ret ?: len;
}

static ssize_t emu_read(struct file *file, char __user *buf, size_t len, loff_t *pos)
{
	struct emu_output *output;

	guard(mutex)(&emu_lock);

	output = file->private_data;

	return output ? simple_read_from_buffer(buf, len, pos, output->data, output->len) : 0;
}

static int emu_open(struct inode *inode, struct file *file)
{
	file->private_data = NULL;

	return 0;
}

static int emu_release(struct inode *inode, struct file *file)
{
	kvfree(file->private_data);

	return 0;
}

static const struct file_operations emu_fops = {
	.owner = THIS_MODULE,
	.open = emu_open,
	.release = emu_release,
	.read = emu_read,
	.write = emu_write,
};

static ssize_t idle_ns_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	u64 us = 0;
	int cpu;

	for_each_online_cpu(cpu)
		us += get_cpu_idle_time_us(cpu, NULL) + get_cpu_iowait_time_us(cpu, NULL);

	return sysfs_emit(buf, "%llu\n", us * NSEC_PER_USEC);
}
static DEVICE_ATTR_RO(idle_ns);

static struct attribute *emu_attrs[] = {
	&dev_attr_idle_ns.attr,
	NULL
};
ATTRIBUTE_GROUPS(emu);

static struct miscdevice emu_device = {
	.minor = MISC_DYNAMIC_MINOR,
	.name = "emu",
	.fops = &emu_fops,
	.groups = emu_groups,
};

static ssize_t host_write(struct file *file, const char __user *buf, size_t len, loff_t *pos)
{
	struct host_file *host = container_of(file->private_data, struct host_file, misc);
	void *data;
	int ret;

	len = min_t(size_t, len, SZ_32K);
	data = memdup_user(buf, len);
	if (IS_ERR(data))
		return PTR_ERR(data);

	ret = rig_host_write(host->fd, data, len);
	kfree(data);

	if (host->ends_guest) {
		/* Whoever holds the console may be keeping a warning from the log. */
		console_lock();
		console_unlock();
		rig_host_exit();
	}
	if (ret)
		send_sig(SIGPIPE, current, 0);

	return ret ?: len;
}

static const struct file_operations host_fops = {
	.owner = THIS_MODULE,
	.write = host_write,
};

#define HOST_DEVICE(_name) { .minor = MISC_DYNAMIC_MINOR, .name = _name, .fops = &host_fops }

static struct host_file host_files[] = {
	{ HOST_DEVICE("host-stdout"), ":tt", RIG_OPEN_WRITE },
	{ HOST_DEVICE("host-stderr"), ":tt", RIG_OPEN_APPEND },
	{ HOST_DEVICE("host-exit"), "status", RIG_OPEN_WRITE, true },
};

/**
 * rig_files_register() - create the rig's devices in /dev
 *
 * Return: 0, or a negative errno.
 */
int rig_files_register(void)
{
	int ret, i;

	emu_buffer = vmalloc(RIG_MAX_PAYLOAD);
	if (!emu_buffer)
		return -ENOMEM;

	ret = misc_register(&emu_device);
	if (ret)
		goto err_free;

	for (i = 0; i < ARRAY_SIZE(host_files); i++) {
		struct host_file *host = &host_files[i];

		host->fd = rig_host_open(host->host_name, host->mode);
		ret = host->fd < 0 ? -EIO : misc_register(&host->misc);
		if (ret)
			goto err_deregister;
	}

	return 0;

err_deregister:
	while (i--)
		misc_deregister(&host_files[i].misc);
	misc_deregister(&emu_device);
err_free:
	vfree(emu_buffer);
	return ret;
}
