//! The `\` switch, by which a script has more options than the one that a `#!` line allows.

use std::io::{BufRead, BufReader};

/// Replace a leading `\` with the options on the second line of the script that follows it.
pub fn expand(mut arguments: Vec<String>) -> Result<Vec<String>, String> {
    if let [_, switch, script, ..] = &arguments[..]
        && switch == "\\"
    {
        let options = read_options(script).map_err(|problem| format!("{script}: {problem}"))?;
        arguments.splice(1..2, options);
    }
    Ok(arguments)
}

fn read_options(script: &str) -> Result<Vec<String>, String> {
    let mut file = BufReader::new(std::fs::File::open(script).map_err(|it| it.to_string())?);
    file.skip_until(b'\n').map_err(|it| it.to_string())?;
    split(std::io::Read::bytes(file).map_while(Result::ok))
}

/// Each space ends an argument, so two in a row stand for an empty one.
fn split(bytes: impl Iterator<Item = u8>) -> Result<Vec<String>, String> {
    let (mut arguments, mut current) = (Vec::new(), Vec::new());
    let mut bytes = bytes.filter(|&byte| byte != b'\r');
    while let Some(byte) = bytes.next().filter(|&byte| byte != b'\n') {
        match byte {
            b' ' => arguments.push(std::mem::take(&mut current)),
            b'\t' => return Err("a tab among the options needs a backslash".into()),
            b'\\' => current.push(escaped(&mut bytes).ok_or("bad backslash among the options")?),
            _ => current.push(byte),
        }
    }
    arguments.extend(Some(current).filter(|last| !last.is_empty()));
    Ok(arguments.iter().map(|bytes| String::from_utf8_lossy(bytes).into_owned()).collect())
}

fn escaped(bytes: &mut impl Iterator<Item = u8>) -> Option<u8> {
    Some(match bytes.next()? {
        literal @ (b'\\' | b' ' | b'\t' | b'\n') => literal,
        first @ b'0'..=b'7' => {
            let digits = [first, bytes.next()?, bytes.next()?];
            u8::from_str_radix(std::str::from_utf8(&digits).ok()?, 8).ok()?
        }
        letter => 7 + b"abtnvfr".iter().position(|&known| known == letter)? as u8,
    })
}
