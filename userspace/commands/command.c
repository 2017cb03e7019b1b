// SPDX-License-Identifier: GPL-2.0-only

#include <assert.h>
#include <ctype.h>

#include "commands/command.h"
#include "messages/spelling.h"
#include "parse/duration.h"

#define OPTIONS_MAX	12
#define LEAST_BAUD	50
#define MOST_BAUD	4000000

static const struct command *current;
static struct option long_options[OPTIONS_MAX + 2] = { { "help", no_argument, NULL, 'h' } };
/* The first colon tells a missing argument from an unknown option. */
static char short_options[2 * OPTIONS_MAX + 3] = ":h";
static char **words;
static int word_count;
/* The words as they came, which getopt_long() neither sees nor reorders. */
static char **originals;

/* getopt_long() would take -5 for an option, so it is shown that word without the sign. */
static void hide_minus_signs(char **argv)
{
	originals = argv;
	words = must_have(calloc(word_count + 1, sizeof(*words)));
	for (int i = 0; i < word_count; i++)
		words[i] = argv[i] + (argv[i][0] == '-' && isdigit((u8)argv[i][1]));
}

static char *with_its_sign(char *word)
{
	for (int i = 0; i < word_count; i++) {
		if (originals[i][0] == '-' && word == originals[i] + 1)
			return originals[i];
	}
	return word;
}

int command_run(const struct command *command, int argc, char **argv)
{
	size_t used = strlen(short_options);

	for (size_t i = 0; command->options[i].name; i++) {
		const struct option *option = &command->options[i];

		assert(i < OPTIONS_MAX);
		long_options[i + 1] = *option;
		if (option->val >= LONG_OPTION)
			continue;
		short_options[used++] = option->val;
		if (option->has_arg)
			short_options[used++] = ':';
	}
	current = command;
	word_count = argc;
	hide_minus_signs(argv);
	return command->run();
}

void fail_usage(const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	vcomplain(format, arguments);
	va_end(arguments);
	fprintf(stderr, "See 'auxpanel %s%s--help'.\n", current ? current->name : "",
		current ? " " : "");
	exit(EXIT_USAGE);
}

static __noreturn void fail_option(char *word)
{
	struct guess guess = { .word = word + strspn(word, "-") };

	word[strcspn(word, "=")] = '\0';
	for (const struct option *option = long_options; option->name; option++) {
		if (option->val == optopt)
			fail_usage("--%s takes no value", option->name);
		guess_offer(&guess, option->name);
	}
	if (optopt)
		fail_usage("%s has no option -%c", current->name, optopt);
	if (guess.best[0])
		fail_usage("%s has no option %s; did you mean --%s?", current->name, word,
			   guess.best);
	fail_usage("%s has no option %s", current->name, word);
}

int next_option(void)
{
	int option = getopt_long(word_count, words, short_options, long_options, NULL);

	if (option == 'h') {
		fputs(current->help, stdout);
		exit(EXIT_SUCCESS);
	}
	if (option == ':')
		fail_usage("%s needs a value", words[optind - 1]);
	if (option == '?')
		fail_option(words[optind - 1]);
	optarg = with_its_sign(optarg);
	return option < 0 ? 0 : option;
}

const char *next_operand(void)
{
	return optind < word_count ? with_its_sign(words[optind++]) : NULL;
}

void no_operand(void)
{
	if (optind < word_count)
		fail_usage("'%s' is one argument too many", next_operand());
}

const char *optional_operand(void)
{
	const char *operand = next_operand();

	no_operand();
	return operand;
}

const char *required_operand(const char *description)
{
	if (optind == word_count)
		fail_usage("%s needs %s", current->name, description);
	return optional_operand();
}

unsigned int number_argument(const char *name, const char *text, unsigned int least,
			     unsigned int most)
{
	char *end;
	unsigned long long number = strtoull(text, &end, 10);

	if (!isdigit((u8)text[0]) || *end || number < least || number > most)
		fail_usage("%s is '%s', need a number from %u to %u", name, text, least, most);
	return number;
}

unsigned int baud_argument(const char *text)
{
	return number_argument("--baud", text, LEAST_BAUD, MOST_BAUD);
}

int64_t duration_argument_ms(const char *name, const char *text, int64_t least_ms)
{
	int64_t ms = duration_parse_ms(text);

	if (ms == -ERANGE)
		fail_usage("%s is '%s', need at most %d days", name, text, DURATION_MAX_DAYS);
	if (ms < 0)
		fail_usage("%s is '%s', need a time such as 90, 2.5s, 5m, 1h30m or 1:30:00", name,
			   text);
	if (ms < least_ms)
		fail_usage("%s is '%s', need at least %d ms", name, text, (int)least_ms);
	return ms;
}
