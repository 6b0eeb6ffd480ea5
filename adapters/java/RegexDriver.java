import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** Answers the lines of adapter/regex_driver.py. */
public final class RegexDriver {
  private static Pattern compiled;

  private RegexDriver() {}

  private static String decoded(String hex) {
    byte[] bytes = new byte[hex.length() / 2];
    for (int i = 0; i < bytes.length; ++i) {
      bytes[i] = (byte) Integer.parseInt(hex.substring(2 * i, 2 * i + 2), 16);
    }
    return new String(bytes, StandardCharsets.UTF_16LE);
  }

  private static String compile(String pattern) {
    try {
      compiled = Pattern.compile(pattern);
      return "ok";
    } catch (PatternSyntaxException error) {
      String cause = error.getDescription();
      boolean isLimit = cause.contains("Stack overflow") || cause.contains("obvious maximum length");
      return (isLimit ? "limit " : "refused ") + cause;
    }
  }

  private static String search(String text, int start) {
    Matcher match = compiled.matcher(text);
    try {
      if (!match.find(start)) return "";
    } catch (StackOverflowError error) {
      return "limit";
    }
    StringJoiner offsets = new StringJoiner(" ");
    for (int i = 0; i <= match.groupCount(); ++i) offsets.add(match.start(i) + " " + match.end(i));
    return offsets.toString();
  }

  public static void main(String[] arguments) throws IOException {
    System.out.println(System.getProperty("java.version"));
    BufferedReader input = new BufferedReader(new InputStreamReader(System.in));
    for (String line; (line = input.readLine()) != null; ) {
      String[] words = line.split(" ");
      StringJoiner replies = new StringJoiner(";");
      for (int i = 1; i < words.length; ++i) {
        String[] parts = words[i].split(":", -1);
        String text = decoded(parts[0]);
        replies.add(words[0].equals("compile") ? compile(text) : search(text, Integer.parseInt(parts[1])));
      }
      System.out.println(replies);
    }
  }
}
