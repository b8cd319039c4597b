package org.oorel.rewriter.lex;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LexerTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = " is ",
      quoteCharacter = '~',
      textBlock =
          """
          größe_1$# is WORD is größe_1$#
          `order` is BACKQUOTED_NAME is order
          "a ""b"" c" is QUOTED_NAME is a "b" c
          'it''s -- ?' is STRING is it's -- ?
          'a\\' is STRING is a\\
          N'text' is STRING is text
          q'[it's]' is STRING is it's
          nq'!a]'b!' is STRING is a]'b
          $$a'b$$ is STRING is a'b
          $x1$a$$b$x1$ is STRING is a$$b
          E'a\\'b' is BACKEND_LITERAL is E'a\\'b'
          X'1F' is BACKEND_LITERAL is X'1F'
          U&'d\\0061' is BACKEND_LITERAL is U&'d\\0061'
          0x1F is BACKEND_LITERAL is 0x1F
          1_000 is BACKEND_LITERAL is 1_000
          1.5e-3 is NUMBER is 1.5e-3
          .5 is NUMBER is .5
          ? is PARAMETER is ?
          ?? is SYMBOL is ??
          ->> is SYMBOL is ->>
          """)
  void readsOneToken(String source, Token.Kind kind, String text) {
    assertThat(Lexer.tokenize(source))
        .containsExactly(
            new Token(kind, text, 0, source.length()),
            new Token(Token.Kind.END, "", source.length(), source.length()));
  }

  @Test
  void splitsTokensThatTouch() {
    assertThat(texts("a.b::t<>1..2||$1"))
        .containsExactly("a", ".", "b", "::", "t", "<>", "1", "..", "2", "||", "$", "1");
    assertThat(texts("doc#>>'{a}' part#>5"))
        .containsExactly("doc", "#>>", "{a}", "part#", ">", "5");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a -- it's\nb",
        "a -- x\rb",
        "a /* ' */ b",
        "a /* x /* nested */ y */ b",
        "a /* Oracle's do not /* nest */ b",
        "\uFEFFa\u00A0b"
      })
  void skipsCommentsAndBlanks(String source) {
    assertThat(texts(source)).containsExactly("a", "b");
  }

  @ParameterizedTest
  @ValueSource(strings = {"a 'b", "a \"b", "a /* b", "a q'[b'", "a $$b$", "a E'b\\'"})
  void marksWhereSomethingUnclosedStarts(String source) {
    assertThat(Lexer.tokenize(source).get(1))
        .isEqualTo(new Token(Token.Kind.UNCLOSED, "", 2, source.length()));
  }

  @Test
  void quotedNamesAndStringsAreNoKeywords() {
    assertThat(Lexer.tokenize("select \"SELECT\" 'SELECT'"))
        .map(token -> token.is("SELECT"))
        .containsExactly(true, false, false, false);
  }

  @Test
  void alwaysAdvancesToTheEndOfAnyText() {
    String alphabet = "'\"`$qeEU&[]/*-.1 \n\\?\0\uD83D\uDE00";
    Random random = new Random(1);
    for (int round = 0; round < 5000; round++) {
      StringBuilder source = new StringBuilder();
      random.ints(8, 0, alphabet.length()).forEach(i -> source.append(alphabet.charAt(i)));
      Lexer lexer = new Lexer(source.toString());
      int reached = 0;
      for (Token token = lexer.next(); token.kind() != Token.Kind.END; token = lexer.next()) {
        assertThat(token.start()).as("%s", source).isGreaterThanOrEqualTo(reached);
        assertThat(token.end()).as("%s", source).isBetween(token.start() + 1, source.length());
        reached = token.end();
      }
    }
  }

  @Test
  void passesOverNothingButWordsAndCommas() {
    String alphabet = "'\"$#qeEnU&_é/*-.1,,   ";
    Random random = new Random(2);
    for (int round = 0; round < 20_000; round++) {
      StringBuilder source = new StringBuilder();
      random.ints(10, 0, alphabet.length()).forEach(i -> source.append(alphabet.charAt(i)));
      Predicate<Token> ofInterest = token -> token.kind() != Token.Kind.WORD && !token.is(",");
      assertThat(
              Stream.generate(new Lexer(source.toString())::nextOfInterest)
                  .takeWhile(token -> token.kind() != Token.Kind.END)
                  .filter(ofInterest))
          .as("%s", source)
          .containsExactlyElementsOf(
              Lexer.tokenize(source.toString()).stream()
                  .filter(ofInterest.and(token -> token.kind() != Token.Kind.END))
                  .toList());
    }
  }

  private static List<String> texts(String source) {
    return Lexer.tokenize(source).stream()
        .filter(token -> token.kind() != Token.Kind.END)
        .map(Token::text)
        .toList();
  }
}
