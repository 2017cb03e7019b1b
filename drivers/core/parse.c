// SPDX-License-Identifier: GPL-2.0-only
/* The one number or word that is written to an attribute. */

#include <linux/kstrtox.h>

#include "core/display.h"
#include "text/text.h"

/* Makes a string of the one short word or number that was written to an attribute. */
static int copy_word(char *word, size_t size, const char *text, size_t length)
{
	int ret = text_trim_attribute(&text, &length);

	if (ret)
		return ret;
	if (length >= size || memchr(text, '\0', length))
		return -EINVAL;

	memcpy(word, text, length);
	word[length] = '\0';
	return 0;
}

/**
 * display_parse_uint() - read the decimal number written to an attribute
 * @text: what was written
 * @length: its length
 * @min: the least allowed
 * @max: the most allowed
 * @value: set on success alone
 *
 * Return: 0, -EINVAL if it is no number, -ERANGE, or as text_trim_attribute().
 */
int display_parse_uint(const char *text, size_t length, unsigned int min, unsigned int max,
		       unsigned int *value)
{
	char digits[24];
	long long number;
	int ret;

	ret = copy_word(digits, sizeof(digits), text, length) ?:
	      kstrtoll(strim(digits), 10, &number);
	if (ret)
		return ret;
	if (number < min || number > max)
		return -ERANGE;

	*value = number;
	return 0;
}

/* The same for one of @count @names: @value gets its index. Any other word is -EINVAL. */
int display_parse_choice(const char *text, size_t length, const char * const *names, size_t count,
			 unsigned int *value)
{
	char word[24];
	int ret;

	ret = copy_word(word, sizeof(word), text, length) ?:
	      match_string(names, count, strim(word));
	if (ret < 0)
		return ret;

	*value = ret;
	return 0;
}
