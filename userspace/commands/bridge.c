// SPDX-License-Identifier: GPL-2.0-only
/* auxpanel bridge */

#include <unistd.h>

#include "commands/command.h"
#include "display/keys.h"
#include "display/mirror.h"
#include "system/pty.h"

#define READ_BYTES	1024
#define LOOK_AGAIN_MS	1000

/* Its own two files follow the keys' devices. */
enum {
	FILE_PTY = KEYS_MAX_DEVICES,
	FILE_LCD,
	FILES
};

/**
 * struct bridge - everything
 * @wanted: the user's choice of LCD, or NULL
 * @keep: wait for the LCD whenever it is missing
 * @complained: about its absence, this time
 * @orbital: what the other program has drawn, which outlasts the LCD
 * @mirror: the LCD
 * @pty: the other program's port
 * @keys: what it may be told of
 */
struct bridge {
	const char *wanted;
	bool keep;
	bool complained;
	struct orbital orbital;
	struct mirror mirror;
	struct pty pty;
	struct keys keys;
};

static struct bridge bridge;

/* Returns 0 for a key that has none. */
static char letter_of(unsigned int code)
{
	static const unsigned int codes[] = {
		/* A to F, as in LCDproc's sample configuration */
		KEY_LEFT, KEY_RIGHT, KEY_UP, KEY_DOWN, KEY_ENTER, KEY_ESC,
		/* G to V: a TM1638's */
		KEY_1, KEY_2, KEY_3, KEY_4, KEY_5, KEY_6, KEY_7, KEY_8, KEY_9, KEY_0,
		KEY_A, KEY_B, KEY_C, KEY_D, KEY_E, KEY_F,
	};

	for (size_t i = 0; i < ARRAY_SIZE(codes); i++) {
		if (codes[i] == (code == KEY_SPACE ? KEY_ENTER : code))
			return 'A' + i;
	}
	return 0;
}

static bool has_letter(unsigned int code)
{
	return letter_of(code);
}

static void pass_keys_on(void)
{
	unsigned int code;

	while ((code = keys_next_press(&bridge.keys))) {
		char letter = letter_of(code);

		if (letter)
			pty_send(&bridge.pty, &letter, 1);
	}
}

static void take_bytes(void)
{
	u8 bytes[READ_BYTES];
	ssize_t count = read(bridge.pty.ours, bytes, sizeof(bytes));

	if (count < 0 && errno != EAGAIN)
		fail("cannot read %s: %s", bridge.pty.name, strerror(errno));
	for (ssize_t i = 0; i < count; i++) {
		struct orbital_answer answer = orbital_feed(&bridge.orbital, bytes[i]);

		/* Old key presses would pass for the answer. */
		if (answer.greeting)
			pty_drop_unread(&bridge.pty);
		/* With no LCD there is no size to tell. */
		if (bridge.mirror.fd >= 0)
			pty_send(&bridge.pty, answer.bytes, answer.length);
	}
}

/* errno says why. */
static void do_without_lcd(void)
{
	const struct display *display = &bridge.mirror.display;

	if (!bridge.keep)
		display_fail_access(display, display_node(display).text);
	if (!bridge.complained)
		complain("waiting for %s: %s", bridge.wanted ?: "an LCD", strerror(errno));
	bridge.complained = true;
}

static void take_up(const struct display *display)
{
	bridge.orbital.columns = display->width;
	bridge.orbital.rows = display->height;
	if (!mirror_open(&bridge.mirror, display) ||
	    !mirror_update(&bridge.mirror, &bridge.orbital)) {
		do_without_lcd();
		return;
	}
	bridge.complained = false;
	pty_share_like(&bridge.pty, bridge.mirror.fd);
	print_line(stdout, "%s is a Matrix Orbital %s, %ux%u, on %s", display->name,
		   orbital_model_name(&bridge.orbital), display->width, display->height,
		   bridge.pty.link ?: bridge.pty.name);
}

static void look_for_hardware(void)
{
	struct display display;

	keys_look_again(&bridge.keys);
	if (bridge.mirror.fd >= 0)
		return;
	if (display_look_for(bridge.wanted, KIND_LCD, &display)) {
		take_up(&display);
	} else {
		errno = ENODEV;
		do_without_lcd();
	}
}

/* Returns false when it is time to stop. */
static bool serve_until(int64_t deadline_ms)
{
	struct pollfd files[FILES] = {
		[FILE_PTY] = { .fd = bridge.pty.ours, .events = POLLIN },
		[FILE_LCD] = { .fd = bridge.mirror.fd },
	};

	for (unsigned int i = 0; i < KEYS_MAX_DEVICES; i++)
		files[i] = i < bridge.keys.count ? bridge.keys.devices[i] :
						   (struct pollfd){ .fd = -1 };
	if (!wait_until(CLOCK_BOOTTIME, deadline_ms, files, FILES))
		return false;

	take_bytes();
	pass_keys_on();
	if (files[FILE_LCD].revents) {
		mirror_close(&bridge.mirror);
		errno = ENODEV;
		do_without_lcd();
	} else if (files[FILE_PTY].revents && bridge.mirror.fd >= 0 &&
		   !mirror_update(&bridge.mirror, &bridge.orbital)) {
		do_without_lcd();
	}
	return true;
}

static void serve(void)
{
	int64_t look_ms = bridge.keep ? 0 : WAIT_FOREVER;

	do {
		if (now_ms(CLOCK_BOOTTIME) >= look_ms) {
			look_for_hardware();
			look_ms = now_ms(CLOCK_BOOTTIME) + LOOK_AGAIN_MS;
		}
	} while (serve_until(look_ms));
}

static void close_pty(void)
{
	pty_close(&bridge.pty);
}

static int run_bridge(void)
{
	const char *link = NULL;
	struct display display;
	bool raw = false;
	int option;

	while ((option = next_option())) {
		if (option == 'd')
			bridge.wanted = optarg;
		else if (option == 'l')
			link = optarg;
		else if (option == 'k')
			bridge.keep = true;
		else if (option == 'r')
			raw = true;
		else
			keys_name_device(&bridge.keys, optarg);
	}
	bridge.wanted = optional_operand() ?: bridge.wanted;

	if (!bridge.keep)
		display = display_choose(bridge.wanted, KIND_LCD);
	bridge.keys.may_come_later = bridge.keep;
	keys_open(&bridge.keys, has_letter);
	orbital_init(&bridge.orbital, raw);
	bridge.mirror.fd = -1;
	pty_open(&bridge.pty, link);
	atexit(close_pty);

	if (!bridge.keep)
		take_up(&display);
	serve();
	mirror_close(&bridge.mirror);
	/* Dying of the signal runs no exit handler. */
	close_pty();
	return EXIT_SUCCESS;
}

const struct command bridge_command = {
	.name = "bridge",
	.summary = "let LCDproc or LCD4Linux drive an LCD and its keys",
	.help = "Usage: auxpanel bridge [OPTION]... [DISPLAY]\n"
		"Present an LCD as a Matrix Orbital display on a pseudo-terminal, until Ctrl-C.\n"
		"LCDproc's driver for that is MtxOrb, and LCD4Linux's is MatrixOrbital.\n"
		"Left, Right, Up, Down, Enter and Esc are the keys A to F; 1 and on are G and on.\n"
		"\n"
		"Options:\n"
		"  -d, --display DISPLAY  a name such as lcd0, or a label; default: the first\n"
		"  -l, --link FILE        make this a link to the terminal, whose name varies\n"
		"  -k, --keep             wait for the LCD and keys whenever they are missing\n"
		"  -i, --input DEVICE     take keys from this input device; may be repeated\n"
		"  -r, --raw              take text as codes of the panel's ROM, not as Latin-1\n"
		"\n"
		"Examples:\n"
		"  auxpanel bridge --link ~/lcd\n"
		"  sudo systemctl enable --now auxpanel@bridge    # on /run/auxpanel-bridge/tty\n",
	.options = (const struct option[]){
		{ "display", required_argument, NULL, 'd' },
		{ "link", required_argument, NULL, 'l' },
		{ "keep", no_argument, NULL, 'k' },
		{ "input", required_argument, NULL, 'i' },
		{ "raw", no_argument, NULL, 'r' },
		{ }
	},
	.run = run_bridge,
};
