import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.lang.management.ManagementFactory;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.antlr.runtime.RecognitionException;
import org.antlr.v4.Tool;
import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.DefaultErrorStrategy;
import org.antlr.v4.runtime.ListTokenSource;
import org.antlr.v4.runtime.ParserInterpreter;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.RuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.antlr.v4.runtime.misc.ParseCancellationException;
import org.antlr.v4.runtime.tree.ErrorNode;
import org.antlr.v4.runtime.tree.ParseTree;
import org.antlr.v4.tool.ANTLRMessage;
import org.antlr.v4.tool.ANTLRToolListener;
import org.antlr.v4.tool.Grammar;

/**
 * Runs ANTLR's interpreter. The arguments are the prediction modes to try in turn. Answers each
 * line, "grammar SOURCE", "word TOKEN..." or "text HEX", with a line that starts with a verdict.
 */
final class Driver implements ANTLRToolListener {
  private static final long STACK_BYTES = 256L << 20;
  private static final long CPU_NANOS_PER_WORD = 250_000_000;
  private static final int LONGEST_UNLIMITED_WORD = 5;

  private final String[] modes;
  private final List<ANTLRMessage> errors = new ArrayList<>();
  private Grammar grammar;
  private ParserInterpreter parser;

  private Driver(String[] modes) {
    this.modes = modes.clone();
  }

  public static void main(String[] modes) throws ReflectiveOperationException, URISyntaxException {
    String jar = Tool.class.getProtectionDomain().getCodeSource().getLocation().toURI().getPath();
    // Read by reflection, since javac could copy a constant into this class, which is cached.
    System.out.println("ready " + Tool.class.getField("VERSION").get(null) + " " + jar);
    new Thread(null, new Driver(modes)::serve, "driver", STACK_BYTES).start();
  }

  private void serve() {
    new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8))
        .lines()
        .forEach(line -> System.out.println(answer(line.split(" ", 2)).replaceAll("\\R", " ")));
  }

  private String answer(String[] request) {
    try {
      if (request[0].equals("text")) {
        return read(new String(HexFormat.of().parseHex(request[1]), StandardCharsets.UTF_8));
      }
      return request[0].equals("grammar") ? load(request[1]) : parse(request[1]);
    } catch (OutOfMemoryError | CancellationException error) {
      return "limit " + error;
    } catch (RecognitionException | RuntimeException | StackOverflowError error) {
      StackTraceElement[] frames = error.getStackTrace();
      return "crash " + error + (frames.length == 0 ? "" : " at " + frames[0]);
    }
  }

  private String load(String source) throws RecognitionException {
    errors.clear();
    grammar = new Grammar(source, this);
    if (!errors.isEmpty()) {
      return "refused " + errors.get(0).getMessageTemplate(false).render();
    }
    parser = grammar.createParserInterpreter(tokens(""));
    parser.removeErrorListeners();
    parser.setErrorHandler(new BailErrorStrategy());
    return "built ";
  }

  private CommonTokenStream tokens(String word) {
    List<Token> tokens = new ArrayList<>();
    for (String name : word.split(" ")) {
      if (!name.isEmpty()) {
        tokens.add(new CommonToken(grammar.getTokenType(name), name));
      }
    }
    // On some ambiguous grammars each token triples the time of prediction. That is not a hang.
    long deadline = cpuNanos() + CPU_NANOS_PER_WORD;
    return new CommonTokenStream(new ListTokenSource(tokens)) {
      private final boolean limited = word.split(" ").length > LONGEST_UNLIMITED_WORD;

      @Override
      public void consume() {
        if (limited && cpuNanos() > deadline) {
          throw new CancellationException("prediction takes too long");
        }
        super.consume();
      }
    };
  }

  private static long cpuNanos() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
  }

  private String parse(String word) {
    for (String mode : modes) {
      parser.setTokenStream(tokens(word));
      parser.getInterpreter().setPredictionMode(PredictionMode.valueOf(mode));
      try {
        return write(parser.parse(0), new StringBuilder("accept")).toString();
      } catch (ParseCancellationException syntaxError) {
        continue;
      }
    }
    return "reject ";
  }

  private StringBuilder write(ParseTree tree, StringBuilder text) {
    if (!(tree instanceof RuleContext)) {
      return text.append(' ').append(tree.getText());
    }
    text.append(" (").append(parser.getRuleNames()[((RuleContext) tree).getRuleIndex()]);
    for (int child = 0; child < tree.getChildCount(); child++) {
      write(tree.getChild(child), text);
    }
    return text.append(')');
  }

  private String read(String text) {
    parser.setErrorHandler(new DefaultErrorStrategy());
    parser.setTokenStream(
        new CommonTokenStream(grammar.createLexerInterpreter(CharStreams.fromString(text))));
    List<String> nodes = new ArrayList<>();
    parser.parse(0).children.forEach(child -> list(child, 0, nodes));
    return (parser.getNumberOfSyntaxErrors() == 0 ? "accept " : "reject ") + nodes;
  }

  /** Adds the nodes in preorder, as JSON. One that has no token of the text has no place. */
  private void list(ParseTree tree, int depth, List<String> nodes) {
    String name;
    Token first;
    Token last;
    if (tree instanceof ParserRuleContext rule) {
      name = parser.getRuleNames()[rule.getRuleIndex()];
      first = rule.getStart();
      last = rule.getStop();
    } else {
      first = last = (Token) tree.getPayload();
      if (first.getType() == Token.EOF) {
        return;
      }
      name = tree instanceof ErrorNode ? "" : parser.getVocabulary().getSymbolicName(first.getType());
    }
    boolean isEmpty =
        last == null || first.getTokenIndex() < 0 || last.getTokenIndex() < first.getTokenIndex();
    String place = isEmpty ? "null,null" : first.getStartIndex() + "," + (last.getStopIndex() + 1);
    nodes.add("[\"" + name + "\"," + depth + "," + place + "]");
    for (int child = 0; child < tree.getChildCount(); child++) {
      list(tree.getChild(child), depth + 1, nodes);
    }
  }

  @Override
  public void error(ANTLRMessage message) {
    errors.add(message);
  }

  @Override
  public void warning(ANTLRMessage message) {}

  @Override
  public void info(String message) {}
}
