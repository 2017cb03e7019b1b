/* SPDX-License-Identifier: GPL-2.0-only */
/* As much of a kernel as the Uno's session needs: one thread, and a clock that the target moves. */
#ifndef TESTS_FUZZ_KERNEL_H
#define TESTS_FUZZ_KERNEL_H

#include <limits.h>
#include <stdarg.h>
#include <stdio.h>

#include "portable/types.h"

#define __printf(text, first)	__attribute__((format(printf, text, first)))
#define READ_ONCE(x)		(x)
#define WRITE_ONCE(x, value)	((x) = (value))
#define min_t(type, a, b)	((type)min(a, b))
#define max_t(type, a, b)	((type)max(a, b))
#define clamp(value, low, high)	min(max(value, low), high)
#define ERR_PTR(error)		((void *)(long)(error))
#define strscpy(to, from, size)	snprintf(to, size, "%s", from)

#define dev_warn_ratelimited(dev, ...)		((void)(dev))
#define __wait_event_hrtimeout(queue, done, ns, state) \
	((void)(queue), (void)(done), (void)(state), clock_ns += (ns))

#define USEC_PER_SEC		1000000L
#define NSEC_PER_SEC		1000000000LL
#define TASK_IDLE		0
#define KTIME_MAX		LLONG_MAX
#define ktime_get()		(clock_ns)
#define ns_to_ktime(ns)		(ns)
#define ktime_add_us(time, us)	((time) + 1000LL * (us))
#define ktime_add_ms(time, ms)	((time) + 1000000LL * (ms))
#define ktime_ms_delta(a, b)	(((a) - (b)) / 1000000)
#define ktime_before(a, b)	((a) < (b))
#define ktime_after(a, b)	((a) > (b))
#define fsleep(us)		(clock_ns = ktime_add_us(clock_ns, us))

#define ktime_t			long long
#define atomic_t		int
#define wait_queue_head_t	int
#define init_waitqueue_head(q)	(*(q) = 0)
#define wake_up(q)		((void)(q))
#define atomic_set(at, value)	(*(at) = (value))

#define spinlock_t		struct mutex
#define spin_lock_init		mutex_init
#define spin_lock		mutex_lock
#define spin_unlock		mutex_unlock
#define mutex_init(lock)	((lock)->held = 0)
#define mutex_lock(lock)	assert(!(lock)->held++)
#define mutex_unlock(lock)	assert((lock)->held--)
#define lockdep_assert_held(lock) assert((lock)->held)

struct mutex {
	int held;
};

struct notifier_block {
	int unused;
};

static ktime_t clock_ns;

static inline long min(long a, long b)
{
	return a < b ? a : b;
}

static inline long max(long a, long b)
{
	return a > b ? a : b;
}

/* In place of core/display.h. */
#define AUXPANEL_DISPLAY_H
#define DISPLAY_CAUSE_MAX	119

struct display {
	char cause[DISPLAY_CAUSE_MAX + 1];
	u32 serial;
};

void display_frame_shown(struct display *display, u32 serial);
void display_frame_lost(struct display *display, u32 serial);
bool display_has_shown(struct display *display, u32 serial);
void display_set_online(struct display *display);
void display_set_offline(struct display *display, const char *cause, ...);
void display_set_starting(struct display *display, const char *cause);

#endif /* TESTS_FUZZ_KERNEL_H */
