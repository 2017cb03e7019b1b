// SPDX-License-Identifier: GPL-2.0-only
/* After a reset these chips still acknowledge everything, but all their pins are inputs. */

#include "backends/hd44780/mcp230xx.h"

static unsigned int mcp_lcd_port(const struct backpack *pack)
{
	return pack->expander->port_bytes - 1;
}

/*
 * Two transfers, with the keys' reader kept from coming between. A Pi's controller
 * fails a repeated start whenever its interrupt is a byte late.
 */
int mcp_read(struct backpack *pack, enum mcp_register reg, unsigned int port)
{
	struct i2c_adapter *adapter = pack->client->adapter;
	u8 byte = mcp_address(pack, reg, port);
	struct i2c_msg message = { .addr = pack->client->addr, .len = 1, .buf = &byte };
	int ret;

	i2c_lock_bus(adapter, I2C_LOCK_SEGMENT);
	ret = __i2c_transfer(adapter, &message, 1);
	message.flags = I2C_M_RD;
	if (ret > 0)
		ret = __i2c_transfer(adapter, &message, 1);
	i2c_unlock_bus(adapter, I2C_LOCK_SEGMENT);
	if (ret <= 0)
		return ret ?: -EIO;
	return byte;
}

/* A batch sent after an unnoticed reset runs through all the registers, so one is not enough. */
int mcp_needs_setup(struct backpack *pack)
{
	int ret;

	if (!pack->connected)
		return 1;
	ret = mcp_read(pack, MCP_IODIR, mcp_lcd_port(pack));
	if (ret != (u8)~pack->used)
		return ret < 0 ? ret : 1;
	ret = mcp_read(pack, MCP_IOCON, mcp_lcd_port(pack));
	return ret < 0 ? ret : ret != MCP_IOCON_SEQOP;
}

int mcp_set_up(struct backpack *pack, u8 *pins)
{
	unsigned int port = mcp_lcd_port(pack);
	u8 enables = backpack_enables(pack);
	int inputs, latch;

	inputs = mcp_read(pack, MCP_IODIR, port);
	latch = inputs < 0 ? inputs : mcp_read(pack, MCP_OLAT, port);
	if (latch < 0)
		return latch;

	/* A backlight that was floating must not flash as its pin is driven. */
	*pins = (latch & ~(enables | (inputs & pack->backlight))) | (inputs & pack->inverted);
	return mcp_write(pack, MCP_IOCON, port, MCP_IOCON_SEQOP) ?:
	       mcp_write(pack, MCP_OLAT, port, *pins) ?:
	       mcp_write(pack, MCP_IODIR, port, inputs & ~enables) ?:
	       mcp_write(pack, MCP_IODIR, port, ~pack->used) ?: 1;
}

static int mcp23008_check(struct backpack *pack, u8 *pins)
{
	int ret = mcp_needs_setup(pack);

	return ret > 0 ? mcp_set_up(pack, pins) : ret;
}

static int mcp23008_send(struct backpack *pack)
{
	u8 bytes[BACKPACK_BATCH_BYTES] = { MCP_OLAT };
	int ret;

	memcpy(bytes + 1, pack->batch, pack->length);
	ret = i2c_master_send(pack->client, bytes, 1 + pack->length);
	return min(ret, 0);
}

const struct expander mcp23008_expander = {
	.size = sizeof(struct backpack),
	.header_bytes = 1,
	.port_bytes = 1,
	.rests_dark = true,
	.check = mcp23008_check,
	.send = mcp23008_send,
};
