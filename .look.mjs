import { serve } from "./scripts/serve.js";
import { launchChromium } from "./tests/browser/launch.js";
import { fragmentOf } from "./lib/index.js";
import fs from "node:fs";
const T=[100,101,103,98,97,102,99,100.5,101.2,98.7,99.4,100.1], L=[60,62,58,61,63,57,59,60.5,64,61.5];
const n=(data,family="normal")=>({family,data});
const cases={
 far:{strength:n(T),stress:{...n(L),repeats:100},target:0.999,methods:["recommended","gpq","boot-p","wald"]},
 mid:{strength:n(T,"auto"),stress:{constant:90},target:0.999},
 under:{strength:n(T),stress:{constant:0}},
 near:{strength:n(T),stress:n(L.map(x=>x+34)),methods:["recommended","boot-p"]},
};
const site=await serve("dist"), b=await launchChromium();
try{ for(const name of process.argv.slice(2)){
 const c=await b.newContext({viewport:{width:1200,height:900}}), p=await c.newPage();
 p.on("pageerror",e=>console.log(name,e)); p.on("console",m=>/error|warn/.test(m.type())&&console.log(name,m.text()));
 const f=await fragmentOf(cases[name]);
 await p.goto(site.origin+"/"+(f.startsWith("#")?f:"#"+f));
 await p.locator("[role=status][aria-busy=false] .value").first().waitFor(); await p.waitForTimeout(2500);
 for(const t of ["Families that fit","Intervals and their","Design for","Report and"]){const l=p.locator("summary:visible",{hasText:t}); if(await l.count()) await l.first().click();} await p.waitForTimeout(2000);
 await p.screenshot({path:`/tmp/words-shots/${name}-page.png`});
 const text=await p.locator("body").innerText();
 console.log(name, text.split("\n").filter(l=>/\de-?[1-9]\d|trillion|\b(rstar|gpq|auto|boot-p|wald|mle)\b/.test(l)).map(l=>l.slice(0,200)));
 for(const [btn,out] of [["Download the report","signed"],["Download the full analysis","full"]]){
  const [d]=await Promise.all([p.waitForEvent("download"),p.getByRole("button",{name:btn,exact:true}).first().click()]);
  const q=await c.newPage(); await q.setViewportSize({width:860,height:900}); await q.setContent(fs.readFileSync(await d.path(),"utf8"));
  if(out=="full") await q.evaluate(()=>{const m=document.querySelector("main");const f=[...m.querySelectorAll("figure")].filter(x=>x.querySelector("svg")||/each method, with [i9o]/.test(x.textContent));m.replaceChildren(...f)});
  await q.screenshot({path:`/tmp/words-shots/${name}-${out}.png`,fullPage:true}); await q.close();
 }
 await p.setViewportSize({width:360,height:800}); await p.emulateMedia({colorScheme:"dark"}); await p.waitForTimeout(1500);
 const tail=p.getByRole("radio",{name:"Tail"}); if(await tail.count()) await tail.first().check({force:true}); await p.waitForTimeout(1000);
 let i=0; for(const e of [p.locator(".answer").first(),...await p.locator("figure:visible").all()]) await e.screenshot({path:`/tmp/words-shots/${name}-p${i++}.png`});
 await c.close();
}}finally{await b.close(); site.close();}
