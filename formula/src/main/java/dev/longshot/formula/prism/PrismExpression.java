package dev.longshot.formula.prism;

import dev.longshot.formula.network.Operator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An expression as it is written, before its names are known. It may be very deep along its first operands.
 *
 * @param operator null for a number, a name or a label, which is then the token
 */
public record PrismExpression(PrismToken token, @Nullable Operator operator, List<PrismExpression> operands) {
    /** Reads a whole expression. */
    public static PrismExpression read(PrismTokens tokens) {
        return new PrismExpressionParser(tokens).expression();
    }
}
