package dev.longshot.algorithms.importance.routes;

import dev.longshot.algorithms.importance.mixture.Component;
import dev.longshot.algorithms.importance.numerics.SparseVector;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A route that the search has found. Most have a design point. A <i>diffuse</i> route has none that stands for it, as
 * when any ten of a hundred parts may fail, and is known by the hits of its chains alone.
 */
public final class FoundRoute {
    private static final int MAX_FLANKS = 12;

    private final SparseVector centre;
    private final @Nullable DesignPoint designPoint;
    private final List<DesignPoint> flanks = new ArrayList<>();
    private final List<HitChain> chains = new ArrayList<>();

    private @Nullable Component narrowLaw;
    private boolean isKeptApart;

    private FoundRoute(SparseVector centre, @Nullable DesignPoint designPoint) {
        this.centre = centre;
        this.designPoint = designPoint;
    }

    public static FoundRoute at(DesignPoint designPoint) {
        // The hits of a sphere lie all around its mean hit, and would otherwise count for other routes.
        SparseVector centre =
                designPoint.sphere().map(sphere -> sphere.meanHit()).orElse(designPoint.point());
        return new FoundRoute(centre, designPoint);
    }

    /** Makes a diffuse route, which needs a chain. */
    public static FoundRoute around(SparseVector meanHit) {
        return new FoundRoute(meanHit, null);
    }

    /** Returns the index of the centre that is nearest a hit, which is the route that the hit belongs to. */
    public static int nearest(List<SparseVector> centres, double[] hit) {
        int nearest = 0;
        double best = Double.NEGATIVE_INFINITY;
        for (int index = 0; index < centres.size(); index++) {
            SparseVector centre = centres.get(index);
            double closeness = centre.dot(hit) - centre.norm() * centre.norm() / 2;
            if (closeness > best) {
                best = closeness;
                nearest = index;
            }
        }
        return nearest;
    }

    /** Returns the design point, or else the mean hit. */
    public SparseVector centre() {
        return centre;
    }

    /** Returns parts of the route that lie well off its design point, and need components of their own. */
    public List<DesignPoint> flanks() {
        return Collections.unmodifiableList(flanks);
    }

    /** Adds a flank, and says whether there was room for it. */
    public boolean addFlank(DesignPoint flank) {
        return flanks.size() < MAX_FLANKS && flanks.add(flank);
    }

    /** Takes over what is known of another route, which has proved to be a part of this one. */
    public void absorb(FoundRoute part) {
        chains.addAll(part.chains);
        part.designPoint().ifPresent(this::addFlank);
        part.flanks.forEach(this::addFlank);
    }

    /** Keeps it from being joined to another route, however near their hits lie. */
    public void keepApart() {
        isKeptApart = true;
    }

    public boolean isKeptApart() {
        return isKeptApart;
    }

    public Optional<DesignPoint> designPoint() {
        return Optional.ofNullable(designPoint);
    }

    /** Returns a law that was made from the measured widths of the route, if it is narrow. */
    public Optional<Component> narrowLaw() {
        return Optional.ofNullable(narrowLaw);
    }

    public void setNarrowLaw(Component law) {
        narrowLaw = law;
    }

    public Optional<Sphere> sphere() {
        return designPoint().flatMap(DesignPoint::sphere);
    }

    /** Says whether the route needs so many conditions at once that a random far point would hardly meet them. */
    public boolean needsManyInputs() {
        return designPoint == null || designPoint.hasManySides();
    }

    /** Returns the latest hit of a chain, or else the design point. */
    public double[] anyHit(int dimension) {
        return chains.isEmpty()
                ? designPoint().map(DesignPoint::point).orElse(centre).toArray(dimension)
                : chains.get(0).point();
    }

    public List<HitChain> chains() {
        return List.copyOf(chains);
    }

    public void add(HitChain chain) {
        chains.add(chain);
    }
}
