/* SPDX-License-Identifier: GPL-2.0-only */
/* The 74HC595's timing at 2 V; its data sheet has no column for 3.3 V. */
#ifndef AUXPANEL_HC595_H
#define AUXPANEL_HC595_H

#define HC595_DEFAULT_HZ	5000000
#define HC595_DEFAULT_PULSE_NS	100U
/* For faster families of the same chip. */
#define HC595_MAX_HZ		100000000

/* Its other times, in hundredths of a clock pulse. */
#define HC595_SETUP_PERCENT	125
#define HC595_LATCH_PERCENT	187
#define HC595_ENABLE_PERCENT	250

/* The clock for a chain rated at @hz, where half a period is all the set-up time there is. */
static inline unsigned int hc595_even_clock_hz(unsigned int hz)
{
	return hz / HC595_SETUP_PERCENT * 100;
}

#endif /* AUXPANEL_HC595_H */
