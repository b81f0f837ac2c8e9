//! The shape of text that may be unfinished or wrong, for editors and error reports.
//!
//! Unlike the parser, this makes no data and runs no reader extension.

/// Text with only its code left. Each character is where it was.
pub struct Outline {
    /// Comments have become spaces, and strings and characters runs of `"`.
    pub code: Vec<char>,
    ends_inside_token: bool,
}

impl Outline {
    pub fn of(text: &str) -> Outline {
        let mut code: Vec<char> = text.chars().collect();
        let (mut at, mut ends_inside_token) = (0, false);
        while at < code.len() {
            let rest = &code[at..];
            let (length, filler) = match rest {
                [';', ..] => (Some(rest.iter().take_while(|&&c| c != '\n').count()), ' '),
                ['"', ..] => (string_length(rest), '"'),
                ['#', '\\', _, ..] => (Some(3), '"'),
                ['#', ';', ..] => (Some(2), ' '),
                ['#', '{', ..] => (length_through(rest, ['}', '#']), '"'),
                ['#', '|', ..] => (block_comment_length(rest), ' '),
                ['#', '!', ' ' | '/' | '\n', ..] => {
                    let line = rest.iter().take_while(|&&c| c != '\n').count();
                    (length_through(rest, ['!', '#']).or(Some(line)), ' ')
                }
                _ => {
                    at += 1;
                    continue;
                }
            };
            ends_inside_token = length.is_none();
            let end = length.map_or(code.len(), |length| at + length);
            code[at..end].iter_mut().filter(|c| !"\n\t".contains(**c)).for_each(|c| *c = filler);
            at = end;
        }
        Outline { code, ends_inside_token }
    }

    /// Whether the reader would wait for more. A bracket too many is an error, and so is final.
    pub fn is_unfinished(&self) -> bool {
        let depth =
            self.code.iter().try_fold(0usize, |depth, &c| depth.checked_add_signed(step(c)));
        let last = self.code.iter().rfind(|c| !c.is_whitespace());
        depth.is_some_and(|depth| {
            depth > 0
                || self.ends_inside_token
                || matches!(last, Some('\'' | '`')) && self.ends_with_prefix()
        })
    }

    /// A quotation mark is part of a name unless it starts the token.
    fn ends_with_prefix(&self) -> bool {
        let token = self.code.iter().rev().skip_while(|c| c.is_whitespace());
        token.take_while(|&&c| !c.is_whitespace() && step(c) == 0).all(|&c| "'`#".contains(c))
    }

    /// Where the partner is of the bracket at `index`.
    pub fn partner(&self, index: usize) -> Option<usize> {
        let mut depth = 0;
        let balances = |&at: &usize| {
            depth += step(self.code[at]);
            depth == 0
        };
        match step(*self.code.get(index)?) {
            0 => None,
            1 => (index..self.code.len()).find(balances),
            _ => (0..=index).rev().find(balances),
        }
    }
}

fn step(c: char) -> isize {
    match c {
        '(' | '[' => 1,
        ')' | ']' => -1,
        _ => 0,
    }
}

fn string_length(text: &[char]) -> Option<usize> {
    let mut at = 1;
    loop {
        match text.get(at)? {
            '"' => return Some(at + 1),
            '\\' => at += 2,
            _ => at += 1,
        }
    }
}

fn length_through(text: &[char], end: [char; 2]) -> Option<usize> {
    text[2..].windows(2).position(|pair| pair == end).map(|at| at + 4)
}

fn block_comment_length(text: &[char]) -> Option<usize> {
    let (mut at, mut depth) = (2, 1);
    while depth > 0 {
        (at, depth) = match text.get(at..at + 2)? {
            ['#', '|'] => (at + 2, depth + 1),
            ['|', '#'] => (at + 2, depth - 1),
            _ => (at + 1, depth),
        };
    }
    Some(at)
}

#[cfg(test)]
mod tests {
    use super::Outline;

    #[test]
    fn knows_when_more_must_come() {
        for text in ["(a", "\"a\\\"", "(a ; )", "(#\\)", "#| #| |#", "'", "(a \")\"", "#{a", "a #'"]
        {
            assert!(Outline::of(text).is_unfinished(), "{text}");
        }
        for text in
            ["", "a'", "(a [b])", "#\\(", "#\\\"", "'\"a\"", ") (", "a ; (", "#;(a) b", ",h"]
        {
            assert!(!Outline::of(text).is_unfinished(), "{text}");
        }
    }

    #[test]
    fn pairs_only_the_brackets_of_code() {
        let outline = Outline::of("(λ \")\" #\\( [a])");
        let partners = [0, 14, 11, 4, 9, 15].map(|index| outline.partner(index));
        assert_eq!(partners, [Some(14), Some(0), Some(13), None, None, None]);
    }
}
