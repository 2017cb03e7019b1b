// SPDX-License-Identifier: GPL-2.0-only
/* auxpanel pages */

#include <fcntl.h>
#include <sys/param.h>
#include <sys/stat.h>
#include <unistd.h>

#include "commands/command.h"
#include "display/layout.h"
#include "display/reading.h"
#include "parse/lines.h"
#include "system/serial.h"
#include "system/wait.h"

#define DEFAULT_INTERVAL_MS	5000
#define LEAST_INTERVAL_MS	10
#define DEFAULT_KEEP		1000
#define MOST_KEEP		10000
#define READ_BYTES		256
#define FILE_MAX_MIB		16

/**
 * struct book - the lines, and where they come from
 * @reader: makes lines of the input
 * @name: of the input, for messages
 * @input: its descriptor, which is -1 after its end
 * @lines: oldest first; one read may take them past @keep
 * @count: how many there are
 * @keep: how many stay in the cycle
 * @unseen: the first that has not had a turn
 * @next: the next in the cycle; past @count, a blank one
 */
struct book {
	struct line_reader reader;
	const char *name;
	struct pollfd input;
	char *lines[MOST_KEEP + READ_BYTES];
	unsigned int count;
	unsigned int keep;
	unsigned int unseen;
	unsigned int next;
};

static struct book book;

static void add_line(struct line_reader *reader, const char *line, bool cut)
{
	if (cut)
		complain("%s: a line is over %d bytes long; showing only its start", book.name,
			 LINE_MAX_BYTES);
	book.lines[book.count++] = must_have(strdup(line));
}

/* Returns how many bytes came. */
static size_t read_input(void)
{
	char bytes[READ_BYTES];
	ssize_t count = read(book.input.fd, bytes, sizeof(bytes));

	if (count > 0) {
		line_reader_feed(&book.reader, bytes, count);
		return count;
	}
	if (count < 0 && errno == EAGAIN)
		return 0;
	if (count < 0)
		fail("cannot read %s: %s", book.name, strerror(errno));
	line_reader_end(&book.reader);
	book.input.fd = -1;
	return 0;
}

/* Unlike a stream's, a file's lines all stay in the cycle. */
static void read_whole_file(void)
{
	size_t total = 0;

	while (book.input.fd >= 0) {
		total += read_input();
		if (book.count > book.keep)
			fail("%s has over %u lines; shorten it, or raise --keep (up to %d)",
			     book.name, book.keep, MOST_KEEP);
		if (total > FILE_MAX_MIB << 20)
			fail("%s is over %d MiB; shorten it", book.name, FILE_MAX_MIB);
	}
}

static void open_input(const char *path, unsigned int baud)
{
	bool named = path && strcmp(path, "-");
	int fd = named ? open(path, O_RDONLY | O_NOCTTY | O_NONBLOCK | O_CLOEXEC) : STDIN_FILENO;
	struct stat status;

	book.name = named ? path : "standard input";
	if (fd < 0 || fstat(fd, &status))
		fail("cannot read %s: %s", book.name, strerror(errno));
	book.input = (struct pollfd){ .fd = fd, .events = POLLIN };
	book.reader.emit = add_line;

	/* The user's own terminal is no serial port, unless it is given a rate. */
	if (named && isatty(fd) && (baud || tcgetpgrp(fd) < 0)) {
		if (!serial_make_raw(fd, baud))
			serial_fail(path);
		/* A sender that is switched on may make a NUL, which is no sign of UTF-16. */
		book.reader.unit_bytes = 1;
	} else if (baud) {
		fail("%s is not a serial port; name one, or leave out --baud", book.name);
	} else if (S_ISREG(status.st_mode)) {
		read_whole_file();
	}
}

static void drop_old_lines(void)
{
	while (book.count > book.keep && book.unseen) {
		free(book.lines[0]);
		memmove(book.lines, book.lines + 1, --book.count * sizeof(book.lines[0]));
		book.unseen--;
		if (book.next)
			book.next--;
	}
}

/* Takes input during a turn, or with none for ever, but not while too many lines are waiting. */
static bool wait_and_read(const struct reading *turn)
{
	struct pollfd files[] = { book.input, turn ? turn->rounds : (struct pollfd){ .fd = -1 } };

	drop_old_lines();
	if (book.count > book.keep)
		files[0].fd = -1;
	if (!wait_until(CLOCK_BOOTTIME, turn ? reading_next_look_ms(turn) : WAIT_FOREVER, files,
			ARRAY_SIZE(files)))
		return false;
	if (files[0].revents)
		read_input();
	return true;
}

/* New lines go first. Blanks pad a short cycle, so that no line is on two rows at once. */
static const char *take_line(unsigned int rows)
{
	if (book.unseen < book.count)
		book.next = book.unseen++;
	else if (book.next >= MAX(book.count, rows))
		book.next = 0;
	return book.next++ < book.count ? book.lines[book.next - 1] : NULL;
}

static void turn_page(const struct display *display, char **rows)
{
	const char *line = take_line(display->text_lines);
	unsigned int last = display->text_lines - 1;

	/* Writing a lone line again would restart its scrolling. */
	if (!last && line && rows[0] && !strcmp(line, rows[0]))
		return;
	free(rows[last]);
	memmove(rows + 1, rows, last * sizeof(*rows));
	rows[0] = line ? must_have(strdup(line)) : NULL;
	display_write_lines(display, (const char * const *)rows);
}

/* A long line that has moved down was read on the top row, so it holds up no short one. */
static bool may_scroll(const struct display *display, const char *line)
{
	return line && (display->text_lines == 1 || layout_cells(line) > display->text_columns);
}

static void show_pages(const struct display *display, int64_t interval_ms, bool once, bool whole)
{
	static char *rows[DISPLAY_MAX_LINES];
	struct reading turn;
	bool over;

	reading_init(&turn, display);
	do {
		bool ready = once ? book.unseen < book.count : book.count;

		over = reading_is_over(&turn);
		if (over && ready) {
			int64_t now = now_ms(CLOCK_BOOTTIME);

			turn_page(display, rows);
			/* Keep the beat, unless this line came late. */
			if (now - turn.due_ms < interval_ms / 10)
				now = turn.due_ms;
			reading_start(&turn, now + interval_ms,
				      whole && may_scroll(display, rows[0]));
			over = false;
		} else if (over && book.input.fd < 0) {
			return;
		}
	} while (wait_and_read(over ? NULL : &turn));
}

static void preview_lines(void)
{
	do {
		while (book.unseen < book.count)
			print_line(stdout, "%s", book.lines[book.unseen++]);
	} while (book.input.fd >= 0 && wait_and_read(NULL));
}

static int run_pages(void)
{
	int64_t interval_ms = DEFAULT_INTERVAL_MS;
	bool once = false, preview = false, whole = true;
	const char *wanted = NULL;
	struct display display;
	unsigned int baud = 0;
	int option;

	book.keep = DEFAULT_KEEP;
	while ((option = next_option())) {
		if (option == 'd')
			wanted = optarg;
		else if (option == 'i')
			interval_ms = duration_argument_ms("--interval", optarg, LEAST_INTERVAL_MS);
		else if (option == 'b')
			baud = baud_argument(optarg);
		else if (option == 'k')
			book.keep = number_argument("--keep", optarg, 1, MOST_KEEP);
		else if (option == 'o')
			once = true;
		else if (option == 's')
			whole = false;
		else
			preview = true;
	}
	open_input(optional_operand(), baud);

	if (preview) {
		preview_lines();
	} else {
		display = display_choose(wanted, KIND_ANY);
		show_pages(&display, interval_ms, once, whole);
	}
	if (!book.count && book.input.fd < 0)
		fail("%s has no text to show", book.name);
	return EXIT_SUCCESS;
}

const struct command pages_command = {
	.name = "pages",
	.summary = "show lines from a file, a pipe or a serial port in turn",
	.help = "Usage: auxpanel pages [OPTION]... [FILE]\n"
		"Show the lines of a file, a serial port or standard input, round and round.\n"
		"Each stays on the top row for 5 s, then moves down to make room for the next.\n"
		"A long line stays until it has scrolled round, and blank ones are left out.\n"
		"Text may be UTF-8, UTF-16, UTF-32 or Windows-1252, with any line ending.\n"
		"\n"
		"Options:\n"
		"  -d, --display DISPLAY  a name such as lcd0, or a label; default: the first\n"
		"  -i, --interval TIME    how long a line stays at least; default: 5s\n"
		"  -s, --strict           and no longer, even if it has not been seen whole\n"
		"  -b, --baud RATE        set the serial port to this rate\n"
		"  -k, --keep LINES       cycle through this many of the latest; default: 1000\n"
		"  -o, --once             show each line once, and end after the last\n"
		"  -p, --preview          only print the lines, as they were understood\n"
		"\n"
		"Examples:\n"
		"  auxpanel pages menu.txt\n"
		"  journalctl -f -o cat | auxpanel pages --once --strict --interval 1s\n"
		"  auxpanel pages --baud 9600 /dev/ttyUSB0\n",
	.options = (const struct option[]){
		{ "display", required_argument, NULL, 'd' },
		{ "interval", required_argument, NULL, 'i' },
		{ "strict", no_argument, NULL, 's' },
		{ "baud", required_argument, NULL, 'b' },
		{ "keep", required_argument, NULL, 'k' },
		{ "once", no_argument, NULL, 'o' },
		{ "preview", no_argument, NULL, 'p' },
		{ }
	},
	.run = run_pages,
};
