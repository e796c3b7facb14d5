package dev.longshot.models.queueing.tandem;

/** What the user has said of a tandem queue, apart from the horizon and the threshold. */
record Network(Rates rates, int startFirst, int startSecond, Target target) {}
