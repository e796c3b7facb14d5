package dev.longshot.models.queueing.tandem;

/** Either form of the tandem queue. */
interface Tandem {
    Network network();
}
