package dev.longshot.models.formula.external;

import dev.longshot.api.InputException;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A folder of which each copy of the user's program gets a duplicate. The original is never changed. */
public final class ScratchFolder {
    private static final String PREFIX = "longshot-scratch-";

    private final String key;
    private final Path original;

    /**
     * Finds the folder.
     *
     * @param key the key to blame if it is missing or cannot be duplicated
     */
    public ScratchFolder(String key, String name) {
        this.key = key;
        try {
            this.original = Path.of(name).toRealPath();
        } catch (IOException | InvalidPathException missing) {
            throw new InputException(
                    key,
                    "there is no folder '" + name + "'. A relative path starts from the working directory, "
                            + Path.of("").toAbsolutePath() + ".");
        }
        if (!Files.isDirectory(original)) {
            throw new InputException(key, "'" + name + "' is a file. Name the folder that the program works in.");
        }
    }

    Path original() {
        return original;
    }

    /** Makes a duplicate among the temporary files. A link that leads out of the folder keeps its target. */
    Path duplicate() {
        Path duplicate = null;
        try {
            duplicate = Files.createTempDirectory(PREFIX);
            for (Path entry : entries()) {
                copy(entry, duplicate.resolve(original.relativize(entry)));
            }
            return duplicate;
        } catch (IOException | UncheckedIOException problem) {
            Optional.ofNullable(duplicate).ifPresent(ScratchFolder::remove);
            throw new InputException(
                    key, "cannot be duplicated in " + System.getProperty("java.io.tmpdir") + ": " + problem);
        }
    }

    /** Removes a duplicate as far as it can, without following links. */
    static void remove(Path duplicate) {
        File[] children = Files.isDirectory(duplicate, LinkOption.NOFOLLOW_LINKS)
                ? duplicate.toFile().listFiles()
                : null;
        for (File child : children == null ? new File[0] : children) {
            remove(child.toPath());
        }
        duplicate.toFile().delete();
    }

    /** Describes every file. */
    String listing() throws IOException {
        StringBuilder listing = new StringBuilder();
        for (Path entry : entries()) {
            listing.append(Files.isRegularFile(entry) ? describe(entry) : "");
        }
        return listing.toString();
    }

    /** Returns the name, size and time of a file, which change with it and cost no reading. */
    static String describe(Path file) throws IOException {
        return file.getFileName() + " " + Files.size(file) + " " + Files.getLastModifiedTime(file) + "\n";
    }

    /** Lists each folder before what it holds. If the temporary files lie within, it leaves out the duplicates. */
    private List<Path> entries() throws IOException {
        List<Path> entries = new ArrayList<>();
        addEntries(original, entries);
        return entries;
    }

    private static void addEntries(Path folder, List<Path> entries) throws IOException {
        try (Stream<Path> listed = Files.list(folder)) {
            for (Path entry : listed.sorted().toList()) {
                if (!entry.getFileName().toString().startsWith(PREFIX)) {
                    entries.add(entry);
                    if (Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)) {
                        addEntries(entry, entries);
                    }
                }
            }
        }
    }

    private void copy(Path from, Path to) throws IOException {
        if (Files.isSymbolicLink(from)) {
            Path target = from.resolveSibling(Files.readSymbolicLink(from)).normalize();
            Files.createSymbolicLink(
                    to, target.startsWith(original) ? from.resolveSibling("").relativize(target) : target);
        } else if (Files.isDirectory(from)) {
            Files.createDirectory(to);
        } else if (Files.isRegularFile(from)) {
            Files.copy(from, to, StandardCopyOption.COPY_ATTRIBUTES);
            // A template that is kept read-only must not stop the program from writing to its own duplicate.
            to.toFile().setWritable(true);
        }
    }
}
