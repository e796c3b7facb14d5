package dev.longshot.algorithms.exploration.graph;

import java.util.Arrays;

/**
 * Numbers the keys of states in the order in which they are first seen. A key is stored whole, so two states are never
 * confused. It is packed as the places where it differs from the start, with small whole numbers in a byte each.
 */
final class KeyTable {
    private static final int MAX_BYTES_PER_NUMBER = 16;

    /** Stands for a number that is not whole, whose bits follow. Whole numbers have even codes. */
    private static final long NOT_WHOLE = 1;

    private final double[] start;
    private byte[] bytes = new byte[1024];
    private int[] offsets = new int[65];
    private int[] hashes = new int[64];

    /** An open-addressed table of the numbers plus 1, at most half full. */
    private int[] slots = new int[128];

    private int size;
    private int position;

    KeyTable(double[] start) {
        this.start = start;
    }

    int size() {
        return size;
    }

    int packedBytes() {
        return offsets[size];
    }

    /** Returns the number of a key, which is the next free one if the key is new. A path that has ended is told apart. */
    int numberOf(double[] key, boolean hasEnded) {
        int from = offsets[size];
        pack(key, hasEnded, from);
        int hash = hash(from, position);
        int slot = hash & (slots.length - 1);
        for (; slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
            int other = slots[slot] - 1;
            if (hashes[other] == hash
                    && Arrays.equals(bytes, from, position, bytes, offsets[other], offsets[other + 1])) {
                return other;
            }
        }
        hashes[size] = hash;
        slots[slot] = ++size;
        offsets[size] = position;
        if (size == hashes.length) {
            grow();
        }
        return size - 1;
    }

    double[] keyOf(int number) {
        double[] key = start.clone();
        position = offsets[number] + 1;
        for (int index = 0; position < offsets[number + 1]; ) {
            index += (int) read();
            long code = read();
            key[index] =
                    code == NOT_WHOLE ? Double.longBitsToDouble(read()) : (double) ((code >>> 2) ^ -(code >>> 1 & 1));
        }
        return key;
    }

    private void pack(double[] key, boolean hasEnded, int from) {
        if (key.length != start.length) {
            throw new IllegalStateException("one key had " + start.length + " numbers, and another " + key.length);
        }
        int needed = from + 1 + MAX_BYTES_PER_NUMBER * key.length;
        if (needed > bytes.length) {
            bytes = Arrays.copyOf(bytes, needed + needed / 2);
        }
        position = from;
        write(hasEnded ? 1 : 0);
        int previous = 0;
        for (int index = 0; index < key.length; index++) {
            if (key[index] != start[index]) {
                write(index - previous);
                previous = index;
                long whole = (int) key[index];
                if (whole == key[index]) {
                    write(((whole << 1) ^ (whole >> 63)) << 1);
                } else {
                    write(NOT_WHOLE);
                    write(Double.doubleToLongBits(key[index]));
                }
            }
        }
    }

    /** Writes seven bits a byte, and sets the top bit of all bytes but the last. */
    private void write(long value) {
        long rest = value;
        for (; rest >>> 7 != 0; rest >>>= 7) {
            bytes[position++] = (byte) (rest | 0x80);
        }
        bytes[position++] = (byte) rest;
    }

    private long read() {
        long value = 0;
        for (int shift = 0; ; shift += 7) {
            byte next = bytes[position++];
            value |= (next & 0x7FL) << shift;
            if (next >= 0) {
                return value;
            }
        }
    }

    private int hash(int from, int to) {
        long hash = 0;
        for (int i = from; i < to; i++) {
            hash = (Long.rotateLeft(hash, 23) + bytes[i] + 1) * 0x9E3779B97F4A7C15L;
        }
        return (int) (hash >>> 32);
    }

    private void grow() {
        hashes = Arrays.copyOf(hashes, 2 * size);
        offsets = Arrays.copyOf(offsets, 2 * size + 1);
        slots = new int[4 * size];
        for (int number = 0; number < size; number++) {
            int slot = hashes[number] & (slots.length - 1);
            while (slots[slot] != 0) {
                slot = (slot + 1) & (slots.length - 1);
            }
            slots[slot] = number + 1;
        }
    }
}
