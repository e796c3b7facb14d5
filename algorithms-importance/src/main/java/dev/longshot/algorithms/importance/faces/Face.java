package dev.longshot.algorithms.importance.faces;

/**
 * A flat part of the event's boundary, as a function of the observables that is -1 at the start and 0 on the face.
 *
 * @param point the observables of a state on the face
 * @param isJump whether the severity jumps there, and so does not show the way to it
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
record Face(double[] slope, double[] point, boolean isJump) {
    double marginAt(double[] observables) {
        double margin = 0;
        for (int i = 0; i < slope.length; i++) {
            margin += slope[i] == 0 ? 0 : slope[i] * (observables[i] - point[i]);
        }
        return margin;
    }
}
