using Tpsc.Host.Reports.Text;

namespace Tpsc.Host.Reports.Page;

/// <summary>The document around the body. Its policy lets the page run no script and fetch nothing.</summary>
internal static class PageFrame
{
    public static string Around(string name, Html body) => $$"""
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
        <link rel="icon" href="data:,">
        <title>{{Markup.Escape(name)}} · tpsc report</title>
        <style>
        body { max-width: 1090px; margin: 0 auto; padding: 16px 24px 48px; background: #fff; color: #1a1a1a;
          font: 16px/1.5 Helvetica, Arial, "Liberation Sans", sans-serif; overflow-wrap: anywhere; }
        h1 { margin: 16px 0 4px; font-size: 30px; line-height: 1.2; }
        h2 { margin: 40px 0 12px; padding-bottom: 4px; border-bottom: 1px solid #d8d8d8; font-size: 21px; }
        h3 { margin: 20px 0 6px; font-size: 16px; }
        p, ul { margin: 8px 0; }
        li { margin: 6px 0; }
        sub, sup { line-height: 0; }
        a { color: #0066a0; }
        summary { margin: 8px 0; cursor: pointer; }
        .note, .scope, figcaption { color: #555; }
        .notice { padding: 8px 14px; border-left: 4px solid #e69f00; background: #fdf6e6; }
        .figures { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(100%, 460px), 1fr)); gap: 28px 40px; margin-top: 16px; }
        figure { margin: 0; break-inside: avoid; }
        figure h3 { margin: 0 0 2px; }
        figure svg { display: block; width: 100%; max-width: 620px; height: auto; }
        figcaption { margin-top: 4px; font-size: 14px; }
        figcaption a { white-space: nowrap; }
        .scroll { overflow-x: auto; }
        table { border-collapse: collapse; font-size: 14px; }
        th, td { padding: 4px 18px 4px 0; border-bottom: 1px solid #e6e6e6; text-align: left; vertical-align: baseline; }
        th, td:first-child, .points td { white-space: nowrap; }
        .points { font-variant-numeric: tabular-nums; }
        </style>
        </head>
        <body>
        {{body}}</body>
        </html>

        """;
}
