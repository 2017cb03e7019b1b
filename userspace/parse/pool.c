// SPDX-License-Identifier: GPL-2.0-only

#include <stdlib.h>

#include "parse/pool.h"

struct pool_block {
	struct pool_block *next;
	max_align_t data[];
};

void *pool_alloc(struct pool *pool, size_t size)
{
	struct pool_block *block = must_have(calloc(1, sizeof(*block) + size));

	block->next = pool->blocks;
	pool->blocks = block;
	pool->bytes += sizeof(*block) + size;
	return block->data;
}

void *pool_copy(struct pool *pool, const void *data, size_t size)
{
	void *copy = pool_alloc(pool, size + 1);

	return size ? memcpy(copy, data, size) : copy;
}

char *pool_string(struct pool *pool, const char *format, ...)
{
	va_list arguments;
	char *text, *copy;

	va_start(arguments, format);
	text = vformat_string(format, arguments);
	va_end(arguments);
	copy = pool_copy(pool, text, strlen(text));
	free(text);
	return copy;
}

void pool_free(struct pool *pool)
{
	while (pool->blocks) {
		struct pool_block *block = pool->blocks;

		pool->blocks = block->next;
		free(block);
	}
	pool->bytes = 0;
}
