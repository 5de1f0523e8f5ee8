function e(o){try{return o()}catch{return}}var r="quadrille.theme";function t(){document.documentElement.style.colorScheme=e(()=>localStorage.getItem(r))??""}t();
