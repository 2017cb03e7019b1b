// SPDX-License-Identifier: GPL-2.0-only
/* An MCP23008, or an MCP23017, whose port B is p8 to p15. Neither interrupts. */
#include "circuit/buses.h"
#include "circuit/traffic.h"

/* What a 3.3 V supply allows. */
#define CLOCK_MAX_HZ	400000
#define PORTS_MAX	2
#define PORT_PINS	8

#define IOCON_BANK	0x80
#define IOCON_SEQOP	0x20
#define BANK_STRIDE	0x10

/* An MCP23008's addresses. */
enum mcp_register {
	IODIR, IPOL, GPINTEN, DEFVAL, INTCON, IOCON, GPPU, INTF, INTCAP, GPIO, OLAT, REGISTERS
};

struct mcp {
	struct part part;
	struct i2c_target target;
	struct traffic traffic;
	int ports;
	/* Port A's IOCON serves both. */
	uint8_t registers[PORTS_MAX][REGISTERS];
	struct pin pins[PORTS_MAX][PORT_PINS];
	uint8_t pointer;
	bool plugged, selected;
	/* Bytes written in this transfer. */
	int written;
	/* A transfer has failed since it was unplugged. */
	bool missed;
	/* Since a fault, the host has not set IODIR on purpose. Its bytes may land anywhere. */
	bool faulted;
};

struct place {
	int port;
	/* REGISTERS or more if there is none. */
	enum mcp_register reg;
};

static bool is_paired(const struct mcp *mcp)
{
	return mcp->ports == 2 && !(mcp->registers[0][IOCON] & IOCON_BANK);
}

static struct place locate(const struct mcp *mcp, uint8_t address)
{
	struct place place = { address / BANK_STRIDE, address % BANK_STRIDE };

	if (is_paired(mcp))
		place = (struct place){ address % 2, address / 2 };
	if (place.port >= mcp->ports)
		place.reg = REGISTERS;
	if (place.reg == IOCON)
		place.port = 0;
	return place;
}

static void advance(struct mcp *mcp)
{
	if (mcp->registers[0][IOCON] & IOCON_SEQOP)
		mcp->pointer ^= is_paired(mcp);
	else if (is_paired(mcp))
		mcp->pointer = (mcp->pointer + 1) % (2 * REGISTERS);
	else if (mcp->pointer % BANK_STRIDE < OLAT)
		mcp->pointer++;
	else
		mcp->pointer = mcp->ports == 2 && mcp->pointer < BANK_STRIDE ? BANK_STRIDE : 0;
}

static enum drive pin_state(const struct mcp *mcp, int port, int pin)
{
	const uint8_t *registers = mcp->registers[port];

	if (!mcp->plugged)
		return DRIVE_NONE;
	if (registers[IODIR] & BIT(pin))
		return registers[GPPU] & BIT(pin) ? DRIVE_PULL_UP : DRIVE_NONE;
	return registers[OLAT] & BIT(pin) ? DRIVE_HIGH : DRIVE_LOW;
}

static void update_pins(struct mcp *mcp, int64_t time_ns)
{
	parts_set_disturbed(mcp->faulted);
	for (int port = 0; port < mcp->ports; port++) {
		for (int i = 0; i < PORT_PINS; i++) {
			struct pin *pin = &mcp->pins[port][i];

			pin_drive(pin, pin_state(mcp, port, i), time_ns);
			if (net_is_contended(pin->net))
				part_violation(&mcp->part, time_ns, "contention",
					       "%s is driven both ways", net_name(pin->net));
		}
	}
	parts_set_disturbed(false);
}

static void store(struct mcp *mcp, struct place place, uint8_t byte, int64_t time_ns)
{
	if (place.reg >= REGISTERS) {
		if (!mcp->faulted)
			part_violation(&mcp->part, time_ns, "address", "there is no register %#04x",
				       mcp->pointer);
	} else if (place.reg != INTF && place.reg != INTCAP) {
		mcp->registers[place.port][place.reg == GPIO ? OLAT : place.reg] = byte;
		update_pins(mcp, time_ns);
	}
}

static bool mcp_addressed(void *context, int64_t clock_hz, int64_t start_ns)
{
	struct mcp *mcp = context;

	mcp->written = 0;
	mcp->selected = traffic_addressed(&mcp->traffic, &mcp->part, mcp->plugged, clock_hz,
					  CLOCK_MAX_HZ, start_ns);
	mcp->missed |= !mcp->selected;
	return mcp->selected;
}

static bool mcp_write(void *context, uint8_t byte, int64_t time_ns)
{
	struct mcp *mcp = context;
	struct place place = locate(mcp, mcp->pointer);

	if (!mcp->selected)
		return false;
	traffic_byte(&mcp->traffic, time_ns);
	if (!mcp->written++) {
		mcp->pointer = byte;
		return true;
	}
	store(mcp, place, byte, time_ns);
	mcp->traffic.writes += place.reg == GPIO || place.reg == OLAT;
	/* The LCD is on the last port. */
	if (place.reg == IODIR && place.port == mcp->ports - 1 && mcp->written <= 1 + mcp->ports)
		mcp->faulted = false;
	advance(mcp);
	return true;
}

/* An input that floats reads low, as a pressed button does. */
static uint8_t read_pins(const struct mcp *mcp, int port)
{
	uint8_t byte = 0;

	for (int i = 0; i < PORT_PINS; i++)
		byte |= net_level(mcp->pins[port][i].net, false) << i;
	return byte ^ (mcp->registers[port][IPOL] & mcp->registers[port][IODIR]);
}

static uint8_t mcp_read(void *context, int64_t time_ns)
{
	struct mcp *mcp = context;
	struct place place = locate(mcp, mcp->pointer);

	if (!mcp->selected)
		return 0xff;
	traffic_byte(&mcp->traffic, time_ns);
	advance(mcp);
	if (place.reg >= REGISTERS)
		return 0;
	return place.reg == GPIO ? read_pins(mcp, place.port) :
				   mcp->registers[place.port][place.reg];
}

static void mcp_reset(struct part *part, const struct args *args)
{
	struct mcp *mcp = (struct mcp *)part;

	for (int port = 0; port < PORTS_MAX; port++)
		for (int reg = 0; reg < REGISTERS; reg++)
			mcp->registers[port][reg] = reg == IODIR ? 0xff : 0;
	mcp->pointer = 0;
	mcp->selected = false;
	mcp->faulted = true;
	update_pins(mcp, clock_now_ns());
}

static void mcp_power(struct part *part, const struct args *args)
{
	struct mcp *mcp = (struct mcp *)part;

	mcp->plugged = arg_int(args, "plugged", true);
	mcp_reset(part, args);
	reply_int("unnoticed", mcp->plugged && !mcp->missed);
	mcp->missed = false;
}

static void mcp_peek(struct part *part, const struct args *args)
{
	struct mcp *mcp = (struct mcp *)part;

	reply_bytes("registers", mcp->registers, mcp->ports * REGISTERS);
}

static void mcp_counts(struct part *part, const struct args *args)
{
	traffic_reply(&((struct mcp *)part)->traffic);
}

static void mcp_forget(struct part *part, const struct args *args)
{
	((struct mcp *)part)->traffic = (struct traffic){ };
}

static void mcp_create(struct part *part, const struct args *args)
{
	struct mcp *mcp = (struct mcp *)part;

	mcp->ports = arg_int(args, "ports", 1) > 1 ? 2 : 1;
	mcp->plugged = arg_int(args, "plugged", true);
	for (int i = 0; i < mcp->ports * PORT_PINS; i++)
		mcp->pins[i / PORT_PINS][i % PORT_PINS].net = net_get("%s.p%d", part->name, i);
	mcp_reset(part, args);
	mcp->faulted = false;
	mcp->target = (struct i2c_target){
		arg_int(args, "address", 0), mcp_addressed, mcp_write, mcp_read, mcp
	};
	i2c_add_target(arg_int(args, "bus", 1), &mcp->target);
}

static const struct part_type mcp230xx_type = {
	.name = "mcp230xx",
	.size = sizeof(struct mcp),
	.create = mcp_create,
	.commands = (const struct part_command[]){
		{ "power", mcp_power },
		{ "reset", mcp_reset },
		{ "peek", mcp_peek },
		{ "counts", mcp_counts },
		{ "forget", mcp_forget },
		{ }
	},
};

PART_TYPE(mcp230xx_type)
