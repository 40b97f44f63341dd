// SPDX-License-Identifier: GPL-2.0
/* Properties read strictly: one of the wrong shape is an error, not an absent one. */

#include "of.h"

/**
 * dbilcd_of_u32() - read an optional number
 * @dev: for the log
 * @np: the node
 * @name: the property
 * @value: left alone if the property is absent
 *
 * Return: 0 or -EINVAL, logged.
 */
int dbilcd_of_u32(struct device *dev, struct device_node *np, const char *name, u32 *value)
{
	if (!of_property_present(np, name))
		return 0;
	if (of_property_read_variable_u32_array(np, name, value, 1, 1) < 0)
		return dbilcd_of_error(dev, name, "expected one number");

	return 0;
}

/**
 * dbilcd_of_flag() - read a property that is there or not
 * @dev: for the log
 * @np: the node
 * @name: the property
 * @flag: the result
 *
 * Return: 0 or -EINVAL, logged.
 */
int dbilcd_of_flag(struct device *dev, struct device_node *np, const char *name, bool *flag)
{
	int len = 0;

	*flag = of_find_property(np, name, &len);
	if (len)
		return dbilcd_of_error(dev, name, "takes no value; leave it out to turn it off");

	return 0;
}

/**
 * dbilcd_of_timing() - dbilcd_of_u32() for a number that may be given as <min typical max>
 * @dev: for the log
 * @np: the node
 * @name: the property
 * @value: left alone if the property is absent
 *
 * Return: 0 or -EINVAL, logged.
 */
int dbilcd_of_timing(struct device *dev, struct device_node *np, const char *name, u32 *value)
{
	if (of_property_count_u32_elems(np, name) == 3)
		return of_property_read_u32_index(np, name, 1, value);

	return dbilcd_of_u32(dev, np, name, value);
}
