package dev.longshot.models.formula.external;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.longshot.api.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How to run the user's program.
 *
 * @param key the key to blame if it cannot be started
 * @param words the program and its arguments
 * @param timeoutSeconds the time to wait for one reply
 * @param scratch the folder of which each copy gets a duplicate to work in
 */
public record ProgramCommand(String key, List<String> words, double timeoutSeconds, Optional<ScratchFolder> scratch) {
    private static final Pattern INTERPRETER = Pattern.compile(
            "(?i)(python|pypy|py|(ba|da|z|k|c|tc)?sh|pwsh|perl|ruby|node|Rscript|julia|octave|java|lua|tclsh|g?awk)[\\d.]*(\\.exe)?");

    /** Starts a copy, in its duplicate of the scratch folder if there is one. */
    Process start(Optional<Path> duplicate) {
        try {
            return duplicate
                    .map(folder -> new ProcessBuilder(wordsIn(folder)).directory(folder.toFile()))
                    .orElseGet(() -> new ProcessBuilder(words))
                    .start();
        } catch (IOException e) {
            String program = words.get(0);
            String cure = words.size() == 1 && program.contains(" ")
                    ? "No shell is involved, so list the words apart: [\"python3\", \"model.py\"]."
                    : "A bare name is looked for on the PATH, and a relative path such as ./model in "
                            + describeFolder() + ".";
            Throwable reason = e.getCause() == null ? e : e.getCause();
            throw new InputException(key, "cannot start '" + program + "' (" + reason.getMessage() + "). " + cure);
        }
    }

    /** Says where relative paths start. */
    String describeFolder() {
        return scratch.map(folder -> "a duplicate of the scratch folder, " + folder.original())
                .orElse("the working directory, " + Path.of("").toAbsolutePath());
    }

    /** Returns a digest of the names, sizes and times of the program's own files and of the scratch folder; nothing if
     * it has no file of its own. */
    Optional<String> fingerprint() {
        try {
            StringBuilder listing =
                    new StringBuilder(scratch.isPresent() ? scratch.get().listing() : "");
            boolean hasOwnFile = false;
            for (Path file : ownFiles().values()) {
                boolean isInScratch = !file.isAbsolute()
                        && scratch.filter(folder ->
                                        Files.isRegularFile(folder.original().resolve(file)))
                                .isPresent();
                if (!isInterpreter(file) && (isInScratch || Files.isRegularFile(file))) {
                    hasOwnFile = true;
                    listing.append(isInScratch ? "" : describeWithNeighbours(file));
                }
            }
            return hasOwnFile
                    ? Optional.of(UUID.nameUUIDFromBytes(listing.toString().getBytes(UTF_8))
                            .toString())
                    : Optional.empty();
        } catch (IOException | UncheckedIOException unreadable) {
            return Optional.empty();
        }
    }

    /** A program may run or import what lies beside it: executable files, and those with the same ending. */
    private static String describeWithNeighbours(Path file) throws IOException {
        String ending = file.toString().replaceFirst(".*?(\\.\\w+)?$", "$1");
        StringBuilder listing = new StringBuilder(ScratchFolder.describe(file));
        try (Stream<Path> neighbours = Files.list(file.toAbsolutePath().resolveSibling(""))) {
            for (Path other : neighbours.filter(Files::isRegularFile).sorted().toList()) {
                boolean mayBeCode = Files.isExecutable(other)
                        || (!ending.isEmpty() && other.toString().endsWith(ending));
                listing.append(mayBeCode ? ScratchFolder.describe(other) : "");
            }
        }
        return listing.toString();
    }

    private static boolean isInterpreter(Path program) {
        return INTERPRETER.matcher(String.valueOf(program.getFileName())).matches();
    }

    /** The program's own files are looked for in the duplicate, and else in the working directory. */
    private List<String> wordsIn(Path duplicate) {
        List<String> resolved = new ArrayList<>(words);
        ownFiles()
                .forEach((index, path) -> Stream.of(duplicate.resolve(path), path)
                        .filter(Files::isRegularFile)
                        .findFirst()
                        .ifPresent(file ->
                                resolved.set(index, file.toAbsolutePath().toString())));
        return resolved;
    }

    /**
     * Returns the words that may name the program's own files, by their index: the program if it is given as a path, and
     * its script if it is an interpreter. Any other argument may name a file that the program writes.
     */
    private SortedMap<Integer, Path> ownFiles() {
        SortedMap<Integer, Path> files = new TreeMap<>();
        try {
            Path program = Path.of(words.get(0));
            if (program.getParent() != null) {
                files.put(0, program);
            }
            if (isInterpreter(program)) {
                IntStream.range(1, words.size())
                        .filter(index -> !words.get(index).startsWith("-"))
                        .findFirst()
                        .ifPresent(index -> files.put(index, Path.of(words.get(index))));
            }
            return files;
        } catch (InvalidPathException noFileName) {
            return files;
        }
    }
}
